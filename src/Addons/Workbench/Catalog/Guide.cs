using System.Text.RegularExpressions;

namespace StoryGen.Workbench.Catalog;

/// <summary>
/// A Markdown file of the story project. It joins the docs page of the stories with its title, or else is a page of its
/// own.
/// </summary>
public sealed partial record Guide(string Title, string Path)
{
    private static readonly string[] SkippedFolders =
    [
        "bin",
        "obj",
        "node_modules",
        "TestResults",
        "wwwroot",
        "__baselines__",
    ];

    /// <param name="folder">The project's.</param>
    /// <param name="storyFiles">Each story's file, with its title.</param>
    internal static IReadOnlyList<Guide> FindAll(string folder, IEnumerable<(string Path, string Title)> storyFiles)
    {
        var beside = storyFiles
            .Distinct()
            .SelectMany(
                story => NamesBeside(story.Path).Where(File.Exists).Take(1),
                (story, path) => new Guide(story.Title, path)
            )
            .DistinctBy(guide => guide.Path)
            .ToList();
        var others = Directory.Exists(folder)
            ? FilesUnder(new(folder)).Except(beside.Select(guide => guide.Path)).Order(StringComparer.Ordinal)
            : Enumerable.Empty<string>();
        return [.. beside, .. others.Select(path => new Guide(TitleOf(path, folder), path))];
    }

    // ButtonStories.cs takes ButtonStories.md or Button.md.
    private static string[] NamesBeside(string storyFile) =>
        StoryEnding().Replace(storyFile, "") is var stem ? [stem + "Stories.md", stem + ".md"] : [];

    private static IEnumerable<string> FilesUnder(DirectoryInfo folder) =>
        folder
            .EnumerateFiles("*.md", new EnumerationOptions())
            .Select(file => file.FullName)
            .Concat(
                folder
                    .EnumerateDirectories(
                        "*",
                        new EnumerationOptions
                        {
                            AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
                        }
                    )
                    .Where(child =>
                        !SkippedFolders.Contains(child.Name)
                        && !child.EnumerateFiles("*.csproj", new EnumerationOptions()).Any()
                    )
                    .SelectMany(FilesUnder)
            );

    private static string TitleOf(string path, string folder)
    {
        var text = string.Join('\n', TextFiles.ReadLines(path)).ReplaceLineEndings("\n");
        if (DeclaredTitle().Match(text) is { Success: true } declared)
        {
            return declared.Groups["title"].Value.Trim().Trim('"', '\'');
        }

        var name = Heading().Match(text) is { Success: true } heading
            ? heading.Groups["title"].Value.Trim().Replace('/', '∕')
            : System.IO.Path.GetFileNameWithoutExtension(path);
        return string.Join('/', System.IO.Path.GetRelativePath(folder, path).Split('/', '\\').SkipLast(1).Append(name));
    }

    [GeneratedRegex(@"(Stories)?(\.razor)?\.(cs|razor)$")]
    private static partial Regex StoryEnding();

    [GeneratedRegex(@"\A---\n(?:(?!---).*\n)*?title: *(?<title>\S.*)")]
    private static partial Regex DeclaredTitle();

    [GeneratedRegex(@"\A(---\n(.*\n)*?---\n)?\s*# +(?<title>\S.*)")]
    private static partial Regex Heading();
}
