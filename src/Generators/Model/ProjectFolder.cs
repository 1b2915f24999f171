using System.Text;
using Microsoft.CodeAnalysis.Diagnostics;

namespace StoryGen.Generators.Model;

/// <summary>The project's folder, from which import paths and default titles are measured.</summary>
internal sealed record ProjectFolder(string Path)
{
    public static ProjectFolder From(AnalyzerConfigOptions options)
    {
        // The compiler cuts a plain property at the first '#' or ';', as in C:\C#\Stories.
        if (options.TryGetValue("build_property._StoryGenProjectDirBase64", out var encoded) && encoded.Length > 0)
        {
            return new(Encoding.UTF8.GetString(Convert.FromBase64String(encoded)));
        }

        return new(options.TryGetValue("build_property.ProjectDir", out var path) ? path : "");
    }

    /// <summary><c>./Forms/ButtonStories.cs</c>, or <c>../Shared/ButtonStories.cs</c> for a linked file.</summary>
    public string ImportPath(string file)
    {
        var folder = Segments(Path);
        var segments = Segments(file);
        var comparer = Path is [_, ':', ..] ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        var shared = folder.Zip(segments, comparer.Equals).TakeWhile(same => same).Count();
        var isRooted = file is ['/' or '\\', ..] or [_, ':', ..];
        var relative = string.Join(
            "/",
            isRooted ? Enumerable.Repeat("..", folder.Count - shared).Concat(segments.Skip(shared)) : segments
        );
        return relative.StartsWith("../", StringComparison.Ordinal) ? relative : "./" + relative;
    }

    /// <summary>The file's folders, then the class's name without its <c>Stories</c> ending.</summary>
    public string DefaultTitle(string file, string className)
    {
        const string Ending = "Stories";
        var stem = className.EndsWith(Ending, StringComparison.Ordinal)
            ? className.Substring(0, className.Length - Ending.Length)
            : className;
        var segments = ImportPath(file).Split('/');
        var folders = segments.Take(segments.Length - 1).Where(folder => folder is not ("." or ".."));
        return string.Join("/", folders.Append(StoryIds.Slug(stem).Length > 0 ? stem : className));
    }

    private static List<string> Segments(string path)
    {
        var segments = new List<string>();
        foreach (var segment in path.Split('/', '\\').Where(segment => segment is not ("" or ".")))
        {
            if (segment == ".." && segments is [.., not ".."])
            {
                segments.RemoveAt(segments.Count - 1);
            }
            else
            {
                segments.Add(segment);
            }
        }

        return segments;
    }
}
