using System.Text.Json;
using System.Text.RegularExpressions;

namespace Runner;

internal static partial class Solution
{
    public const string File = "StoryGen.sln";

    public static IReadOnlyList<string> TestProjects { get; } =
    [
        .. ProjectPath()
            .Matches(System.IO.File.ReadAllText(File))
            .Select(match => match.Groups[1].Value.Replace('\\', '/'))
            .Where(project => TestPackage().IsMatch(System.IO.File.ReadAllText(project)))
            .Order(StringComparer.Ordinal),
    ];

    public static string FreshFolder(string name)
    {
        var folder = Path.GetFullPath(Path.Join("artifacts", name));
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        return Directory.CreateDirectory(folder).FullName;
    }

    /// <summary>A solution filter, so that one build takes just these projects. Returns its path.</summary>
    public static string WriteFilter(string name, IEnumerable<string> projects)
    {
        var path = Path.Join(FreshFolder(name), $"{name}.slnf");
        System.IO.File.WriteAllText(
            path,
            JsonSerializer.Serialize(new { solution = new { path = Path.GetFullPath(File), projects } })
        );
        return path;
    }

    [GeneratedRegex("\"([^\"]+\\.csproj)\"")]
    private static partial Regex ProjectPath();

    [GeneratedRegex("PackageReference Include=\"(MSTest|Microsoft\\.NET\\.Test\\.Sdk)\"")]
    private static partial Regex TestPackage();
}
