using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Microsoft.AspNetCore.StaticFiles;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Sources;

/// <summary>A guide as HTML that runs no script and needs no other file. HTML in it stays text.</summary>
internal static class MarkdownText
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .DisableHtml()
        .UseYamlFrontMatter()
        .UsePipeTables()
        .UseEmphasisExtras()
        .UseAutoLinks()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    public static string ToHtml(TreeNode page, StoryTree tree)
    {
        var path = page.Guide!.Path;
        var document = Markdown.Parse(string.Join('\n', TextFiles.ReadLines(path)), Pipeline);
        foreach (var link in document.Descendants<LinkInline>())
        {
            link.Url = link.Url switch
            {
                null or "" => "",
                var url when IsOnTheWeb(url) || url.StartsWith('?') && !link.IsImage => url,
                ['#', ..] url => AddressOf(page) + url,
                var url when link.IsImage => Inline(FileOf(url)),
                var url => tree.Pages.FirstOrDefault(other => other.Guide?.Path == FileOf(url)) is { } other
                    ? AddressOf(other)
                    : AddressOf(page),
            };
        }

        foreach (
            var link in document
                .Descendants<AutolinkInline>()
                .Where(link => !link.IsEmail && !IsOnTheWeb(link.Url))
                .ToList()
        )
        {
            link.ReplaceBy(new LiteralInline(link.Url));
        }

        return document.ToHtml(Pipeline);

        string FileOf(string url) =>
            Path.GetFullPath(
                Path.Join(
                    Path.GetDirectoryName(path),
                    Uri.UnescapeDataString(url.Split('#', '?')[0]).Replace('\0', '_')
                )
            );
    }

    private static bool IsOnTheWeb(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" or "mailto";

    private static string AddressOf(TreeNode page) => $"?path=/docs/{Uri.EscapeDataString(page.Id)}";

    private static string Inline(string file) =>
        new FileExtensionContentTypeProvider().TryGetContentType(file, out var type)
        && type.StartsWith("image/", StringComparison.Ordinal)
        && File.Exists(file)
            ? $"data:{type};base64,{Convert.ToBase64String(File.ReadAllBytes(file))}"
            : "data:,";
}
