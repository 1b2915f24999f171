using System.Xml.Linq;
using StoryGen.Settings;

namespace StoryGen.Testing;

/// <summary>
/// Finds the run settings where MSTest does under Microsoft.Testing.Platform, which hands them to nobody else.
/// </summary>
internal static class PlatformRunSettings
{
    private const string Option = "--settings";

    public static XDocument? Find()
    {
        var file = Environment
            .GetCommandLineArgs()
            .SkipWhile(arg => !arg.StartsWith(Option, StringComparison.Ordinal))
            .ToArray() switch
        {
            [Option, var next, ..] => next,
            [var joined, ..] when joined.Length > Option.Length && joined[Option.Length] is '=' or ':' => joined[
                (Option.Length + 1)..
            ],
            _ => null,
        };
        return file is not null ? Load(file)
            : Variables.Get("TESTINGPLATFORM_EXPERIMENTAL_VSTEST_RUNSETTINGS") is { } xml ? XDocument.Parse(xml)
            : Variables.Get("TESTINGPLATFORM_VSTESTBRIDGE_RUNSETTINGS_FILE") is { } named ? Load(named)
            : null;
    }

    // MSTest has moved to the output folder by now, so a relative path is tried from the folder that generated code has
    // kept, then from those above.
    private static XDocument Load(string file) =>
        XDocument.Load(
            Ancestors(new(Environment.CurrentDirectory))
                .Prepend(AppContext.GetData("StoryGen.StartFolder") as string ?? Variables.Get("PWD") ?? "")
                .Select(folder => Path.Combine(folder, file))
                .FirstOrDefault(File.Exists)
                ?? throw new StoryException(
                    $"The run settings {file} were not found, so Playwright's part of them cannot be read. "
                        + "Give their full path."
                )
        );

    private static IEnumerable<string> Ancestors(DirectoryInfo? folder) =>
        folder is null ? [] : Ancestors(folder.Parent).Prepend(folder.FullName);
}
