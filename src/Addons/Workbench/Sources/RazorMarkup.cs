using System.Reflection;
using System.Text.RegularExpressions;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Sources;

/// <summary>The markup of a <c>Render</c> that is written as a Razor template.</summary>
internal static partial class RazorMarkup
{
    /// <summary>Null if it is C#, or its source is not at hand.</summary>
    /// <param name="render">Its symbols lead to its line, unless hot reload has changed it.</param>
    /// <param name="story">The source of the story, whose own <c>Render</c> comes first.</param>
    public static string? Of(MethodInfo render, string? story) =>
        story is not null && OwnRender().Match(story) is { Success: true } own ? Template(story, own.Index + own.Length)
        : SourceFiles.Find(render) is var (path, line)
        && path.EndsWith(".razor", StringComparison.OrdinalIgnoreCase)
        && string.Join('\n', TextFiles.ReadLines(path).Skip(line - 1)) is var rest
        && TemplateStart().Match(rest) is { Success: true } start
            ? Template(rest, start.Length)
        : null;

    public static string TagAround(string markup, int index) =>
        Tag().Matches(markup).LastOrDefault(tag => tag.Index <= index)?.Value ?? "";

    /// <summary>The element that starts at this place, up to its end tag.</summary>
    private static string? Template(string code, int start)
    {
        var (tags, depth) = (Tag().Matches(code, start), 0);
        var name = tags.FirstOrDefault()?.Groups["name"].Value;
        foreach (var tag in tags.Where(tag => tag.Groups["name"].Value == name))
        {
            depth +=
                tag.Groups["closes"].Success ? -1
                : tag.Value.EndsWith("/>", StringComparison.Ordinal) || name is "input" or "img" or "br" or "hr" ? 0
                : 1;
            if (depth == 0)
            {
                return name == "text"
                    ? Unindent(code[(start + tags[0].Length)..tag.Index])
                    : Unindent(code[start..(tag.Index + tag.Length)]);
            }
        }

        return null;
    }

    // The first line has lost its indentation already.
    private static string Unindent(string markup)
    {
        var lines = markup.Split('\n');
        var indent = lines
            .Skip(1)
            .Where(line => line.Trim() != "")
            .Select(line => line.Length - line.TrimStart().Length)
            .DefaultIfEmpty()
            .Min();
        return string.Join('\n', lines.Skip(1).Select(line => line[Math.Min(indent, line.Length)..]).Prepend(lines[0]))
            .Trim();
    }

    [GeneratedRegex(@"\bRender\s*=\s*[\w()<> ]+=>\s*@(?=<)")]
    private static partial Regex OwnRender();

    [GeneratedRegex(@"\A[^;@]{0,200}@(?=<)")]
    private static partial Regex TemplateStart();

    // Quotes within an attribute's code come in pairs.
    [GeneratedRegex("""<(?<closes>/)?(?<name>[A-Za-z][\w.:-]*)(?>"[^"]*"|'[^']*'|[^<>"'])*>""")]
    private static partial Regex Tag();
}
