using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Http.Features;

namespace StoryGen.Server;

/// <summary>The HTML page around a story.</summary>
internal sealed class StageDocument(StoryHost host) : ComponentBase
{
    // The layouts are those of Storybook's layout parameter.
    private const string Head = """
        <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <base href="/"><link rel="icon" href="data:,">
        <style>body[data-layout]{margin:0}body[data-layout=padded]{padding:1rem}
        body[data-layout=centered]{display:grid;place-items:center;min-height:100vh}</style>
        """;

    [CascadingParameter]
    private HttpContext Http { get; set; } = null!;

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        var content = Http.Features.GetRequiredFeature<PageContent>();
        var html = HtmlEncoder.Default;
        var page = host.Find(content.PageId);
        var tags = page?.Tags ?? PageTags.None;
        var initializers = Convert.ToBase64String(JsonSerializer.SerializeToUtf8Bytes(host.Assets.Initializers));

        // Not inline, since a document that is rendered may still give way to a redirect.
        var storage = page?.Storage is { Script.Length: > 0 }
            ? PageTags.Script(HostRoutes.StoragePrefix + content.PageId, isModule: false).Markup
            : "";

        builder.AddMarkupContent(
            0,
            $"""<!DOCTYPE html><html lang="{html.Encode(content.Language)}"><head>{Head}"""
                + $"""<script src="{HostRoutes.StageScript}"></script>"""
        );
        builder.AddMarkupContent(1, storage + MarkupOf(tags.Head));
        builder.AddContent(2, content.Head);
        builder.AddMarkupContent(
            3,
            $"""</head><body data-layout="{html.Encode(content.Layout)}"><div id="{Selectors.CanvasId}">"""
        );
        builder.AddContent(4, content.Canvas);
        builder.AddMarkupContent(5, "</div>" + MarkupOf(tags.BeforeBlazor));
        builder.AddMarkupContent(6, $"<!--Blazor-Web-Initializers:{initializers}-->");
        builder.AddMarkupContent(
            7,
            $"""<script src="{HostRoutes.BlazorScript}" autostart="false"></script>"""
                + MarkupOf(tags.AfterBlazor)
                + $"""<script>storygen.start('{content.PageId}')</script></body></html>"""
        );
    }

    private static string MarkupOf(IEnumerable<PageTag> tags) => string.Concat(tags.Select(tag => tag.Markup));
}
