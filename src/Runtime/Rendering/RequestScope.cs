namespace StoryGen.Rendering;

/// <summary>Tells the services of a scope whether it serves a statically rendered request.</summary>
internal sealed class RequestScope
{
    public HttpContext? Http { get; private set; }

    /// <summary>The host's own scope for the request.</summary>
    public IServiceProvider? Framework { get; private set; }

    public void Open(HttpContext context) => (Http, Framework) = (context, context.RequestServices);
}
