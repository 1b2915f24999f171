using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace StoryGen.Docs.Tests;

/// <summary>A Markdown page, checked against the files of its repository.</summary>
internal sealed partial class ManualPage(string root, string path, string text)
{
    private static readonly MarkdownPipeline GitHub = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    private readonly MarkdownDocument _document = Markdown.Parse(text, GitHub);
    private readonly string[] _lines = LinesOf(text);

    public static ManualPage Read(string root, string path) =>
        new(root, path, File.ReadAllText(Path.Combine(root, path)));

    public IEnumerable<string> SampleProblems() =>
        from block in _document.Descendants<FencedCodeBlock>()
        where block.Info?.ToLowerInvariant() is "csharp" or "cs" or "c#" or "razor" or "cshtml"
        let problem = ProblemOf(block)
        where problem is not null
        select $"{path}:{block.Line + 1}: {problem}";

    public IEnumerable<string> LinkProblems() =>
        from link in _document.Descendants<LinkInline>()
        where !Scheme().IsMatch(link.Url ?? "")
        let problem = ProblemOf(link)
        where problem is not null
        select $"{path}:{link.Line + 1}: {problem}";

    private static string[] LinesOf(string text) =>
        [.. text.ReplaceLineEndings("\n").Split('\n').Select(line => line.Trim())];

    [GeneratedRegex(@"^<!-- from: (?<path>.+\.(cs|razor)) -->$")]
    private static partial Regex Marker();

    [GeneratedRegex("^[a-z]+:")]
    private static partial Regex Scheme();

    private string? ProblemOf(FencedCodeBlock block)
    {
        if (
            Marker().Match(_lines.ElementAtOrDefault(block.Line - 1) ?? "").Groups["path"]
            is not { Success: true, Value: var source }
        )
        {
            return "Name the sample's .cs or .razor file on the line above it: <!-- from: "
                + "path/from/the/repository/root.cs -->";
        }

        if (!File.Exists(Path.Combine(root, source)))
        {
            return $"There is no {source}. The path starts at the repository's root.";
        }

        var (sample, file) = (LinesOf(block.Lines.ToString()), LinesOf(File.ReadAllText(Path.Combine(root, source))));
        var matched = Enumerable.Range(0, file.Length).Max(start => file.AsSpan(start).CommonPrefixLength(sample));
        return matched == sample.Length
            ? null
            : $"The sample departs from {source} at its line {matched + 1}: {sample[matched]}";
    }

    private string? ProblemOf(LinkInline link)
    {
        var parts = Uri.UnescapeDataString(link.Url ?? "").Split('#', 2);
        var target = parts[0] == "" ? path : Path.Combine(Path.GetDirectoryName(path)!, parts[0]);
        if (parts[0] != "" && !Path.Exists(Path.Combine(root, target)))
        {
            return $"The link {link.Url} leads to no file.";
        }

        var needsHeading = parts.Length == 2 && target.EndsWith(".md", StringComparison.Ordinal);
        return needsHeading && !(parts[0] == "" ? this : Read(root, target)).HasHeading(parts[1])
            ? $"The link {link.Url} leads to no heading."
            : null;
    }

    private bool HasHeading(string id) =>
        _document.Descendants<HeadingBlock>().Any(heading => heading.GetAttributes().Id == id);
}
