using Microsoft.AspNetCore.Http.Extensions;

namespace StoryGen.Server;

/// <summary>
/// Keeps other sites from driving a story or the app through a person's browser. They may open a stage's own address,
/// which nobody can guess, follow the redirects from there, and embed files.
/// </summary>
internal sealed class SiteGuard
{
    private const string Refusal = "A page of another site asked for this. Open the story from the workbench.";

    private readonly ConcurrentDictionary<string, bool> _redirects = new();

    /// <param name="context">The request.</param>
    /// <param name="isStage">Whether it is for a stage's own address.</param>
    /// <param name="next">Answers it.</param>
    public Task ServeAsync(HttpContext context, bool isStage, RequestDelegate next)
    {
        var (request, response) = (context.Request, context.Response);
        if (!IsForeign(request) || IsEmbedding(request))
        {
            return next(context);
        }

        var url = new Uri(request.GetEncodedUrl());
        if (!HttpMethods.IsGet(request.Method) || !(isStage || _redirects.ContainsKey(KeyOf(url))))
        {
            (response.StatusCode, response.ContentType) = (StatusCodes.Status403Forbidden, "text/plain");
            return response.WriteAsync(Refusal);
        }

        // A browser calls every step of a redirect foreign if the first was.
        response.OnStarting(() =>
            Task.FromResult(
                response.Headers.Location is [{ } location]
                    && Uri.TryCreate(url, location, out var target)
                    && _redirects.TryAdd(KeyOf(target), true)
            )
        );
        return next(context);
    }

    // A WebSocket's request may tell only its origin.
    private static bool IsForeign(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is [{ } site]
            ? site is "cross-site" or "same-site"
            : request.Headers.Upgrade.Count > 0
                && request.Headers.Origin is [{ } origin]
                && origin != $"http://{request.Host}";

    // A story's own sandboxed frame counts as another site.
    private static bool IsEmbedding(HttpRequest request) =>
        HttpMethods.IsGet(request.Method)
        && request.Headers["Sec-Fetch-Dest"].ToString()
            is "image"
                or "style"
                or "font"
                or "script"
                or "audio"
                or "video"
                or "track";

    // Browsers and Uri escape different characters.
    private static string KeyOf(Uri url) => Uri.UnescapeDataString(url.GetLeftPart(UriPartial.Query));
}
