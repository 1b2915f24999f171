using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Http;
using StoryGen.Rendering;
using StoryGen.Stages;

namespace StoryGen.Server;

/// <summary>The HTML page around a story.</summary>
internal sealed class StageDocument(StoryHost host) : ComponentBase
{
    public const string CanvasSelector = "#" + CanvasId;

    private const string CanvasId = "storybook-root";
    private const string Title = "<title>Story</title>";

    // The layouts are those of Storybook's layout parameter.
    private const string Head = """
        <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><base href="/"><link rel="icon" href="data:,">
        <style>body[data-layout]{margin:0}body[data-layout=padded]{padding:1rem}body[data-layout=centered]{display:grid;place-items:center;min-height:100vh}</style>
        """;

    private static readonly InteractiveServerRenderMode Interactive = new(prerender: false);

    [CascadingParameter]
    private HttpContext Http { get; set; } = null!;

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        var stage = (Stage)Http.Items[typeof(Stage)]!;
        var run = stage is StaticStage ? stage.Run : null;
        var html = HtmlEncoder.Default;
        var assets = host.Assets;

        builder.AddMarkupContent(0, $"""<!DOCTYPE html><html lang="{html.Encode(run?.Story.Locale ?? "en")}"><head>{Head}<script src="{HostRoutes.StageScript}"></script>""");
        builder.AddMarkupContent(1, string.Concat(assets.Stylesheets.Select(href => $"""<link rel="stylesheet" href="{html.Encode(href)}">""")));

        // A live HeadOutlet takes over a title that comes before it. In static HTML, the first title counts.
        builder.AddMarkupContent(2, run is null ? Title : "");
        builder.OpenComponent<HeadOutlet>(3);
        builder.AddComponentRenderMode(run is null ? Interactive : null);
        builder.CloseComponent();
        builder.AddMarkupContent(4, $"""{(run is null ? "" : Title)}</head><body data-layout="{html.Encode(run?.Story.Layout ?? "padded")}"><div id="{CanvasId}">""");
        if (run is null)
        {
            builder.OpenComponent<StageRoot>(5);
            builder.AddComponentRenderMode(Interactive);
            builder.CloseComponent();
        }
        else if (!Http.Items.ContainsKey(StaticStage.Blank))
        {
            builder.AddContent(6, RunBoundary.For(run, key: run));
        }

        builder.AddMarkupContent(7, "</div>" + string.Concat(assets.Scripts.Select(src => $"""<script src="{html.Encode(src)}"></script>""")));
        builder.AddMarkupContent(8, $"<!--Blazor-Web-Initializers:{Convert.ToBase64String(JsonSerializer.SerializeToUtf8Bytes(assets.Initializers))}-->");
        builder.AddMarkupContent(9, $"""<script src="{HostRoutes.BlazorScript}" autostart="false"></script><script>storygen.start('{stage.Id}')</script></body></html>""");
    }
}
