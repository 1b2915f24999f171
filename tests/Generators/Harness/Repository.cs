using System.Text.RegularExpressions;

namespace StoryGen.Generators.Tests.Harness;

internal static partial class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Read(string path) => File.ReadAllText(Path.Combine(Root, path));

    public static List<string> CodeBlocks(string markdown) =>
        [.. CodeBlock().Matches(markdown).Select(match => match.Groups[1].Value)];

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "StoryGen.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("These tests run inside the repository.");
        }

        return folder.FullName;
    }

    [GeneratedRegex("```(?:csharp|razor)\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
