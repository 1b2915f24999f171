using Microsoft.AspNetCore.Http;

namespace StoryGen.Workbench.Hosting;

/// <summary>
/// Runs and writes go over the circuit or MCP, which only the workbench's own pages and programs of this machine may
/// use. Other pages may link here, and no more.
/// </summary>
internal static class RequestGuard
{
    private const string Policy =
        "default-src 'self'; img-src 'self' data: https:; style-src 'self' 'unsafe-inline'; frame-src "
        + "http://127.0.0.1:* http://localhost:*; frame-ancestors 'none'; base-uri 'self'";

    /// <summary>A site whose own name resolves to this machine is not among these.</summary>
    public static bool IsLoopbackName(string name) => name is "localhost" or "127.0.0.1" or "[::1]";

    /// <summary>Whether a person or one of the workbench's pages asked, rather than a link on another site.</summary>
    public static bool IsOwn(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is [{ } site]
            ? site is "none" or "same-origin"
            : request.Headers.Referer.ToString().StartsWith($"http://{request.Host}/", StringComparison.Ordinal);

    public static Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        var isForeign =
            request.Headers.Origin is [{ } origin] && origin != $"http://{request.Host}"
            || request.Headers.ContainsKey("Sec-Fetch-Site") && !IsOwn(request);
        var isLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";

        // What another site has a browser fetch in advance may look as if a person had typed it.
        if (!IsLoopbackName(request.Host.Host) || isForeign && !isLink || request.Headers.ContainsKey("Sec-Purpose"))
        {
            return TypedResults
                .Text(
                    "Only the workbench's own pages, on localhost, may ask for this.",
                    statusCode: StatusCodes.Status403Forbidden
                )
                .ExecuteAsync(context);
        }

        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (
            Policy,
            "nosniff",
            "no-cache"
        );
        return next(context);
    }
}
