using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Http.HttpResults;

namespace StoryGen.Server;

/// <summary>What one request's <see cref="StageDocument"/> holds. It travels as a feature of the request.</summary>
internal sealed record PageContent(
    string PageId,
    string Language,
    string Layout,
    RenderFragment Head,
    RenderFragment? Canvas
)
{
    private static readonly RenderFragment Title = builder => builder.AddMarkupContent(0, "<title>Story</title>");
    private static readonly InteractiveServerRenderMode Interactive = new(prerender: false);

    /// <summary>
    /// Serves a document whose head and canvas a circuit fills. A live HeadOutlet takes over a title that comes before
    /// it.
    /// </summary>
    public static Task ServeInteractiveAsync(HttpContext context, string pageId)
    {
        context.Features.Set(
            new PageContent(
                pageId,
                "en",
                "padded",
                Title + Component<HeadOutlet>(Interactive),
                Component<StageRoot>(Interactive)
            )
        );
        context.Response.Headers.CacheControl = "no-store";
        return new RazorComponentResult<StageDocument>().ExecuteAsync(context);
    }

    /// <summary>In static HTML the first title counts, so the story's comes before ours.</summary>
    public static PageContent Static(string pageId, string language, string layout, RenderFragment? canvas) =>
        new(pageId, language, layout, Component<HeadOutlet>(mode: null) + Title, canvas);

    private static RenderFragment Component<TComponent>(IComponentRenderMode? mode)
        where TComponent : IComponent =>
        builder =>
        {
            builder.OpenComponent<TComponent>(1);
            builder.AddComponentRenderMode(mode);
            builder.CloseComponent();
        };
}
