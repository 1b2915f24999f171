using StoryGen.Http;
using StoryGen.Rendering;

namespace StoryGen.Tooling;

/// <summary>
/// Answers a live page's <c>fetch</c> and <c>XMLHttpRequest</c> calls from the story's mocks. live.js sends them here.
/// </summary>
internal static class LiveRequests
{
    public static async Task AnswerAsync(HttpContext context, StagedStory staged)
    {
        if (!Uri.TryCreate(context.Request.Query["url"], UriKind.Absolute, out var url))
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            return;
        }

        using var scope = RunScope.Enter(staged.Journal);
        try
        {
            var response = await staged.Network.SendAsync(
                await ToMessageAsync(context.Request, url),
                staged.Journal.CancellationToken
            );
            context.Response.StatusCode = (int)response.StatusCode;
            foreach (var (name, values) in BrowserMessages.HeadersOf(response))
            {
                context.Response.Headers[name] = values.ToArray();
            }

            if (await response.Content.ReadAsByteArrayAsync() is { Length: > 0 } body)
            {
                await context.Response.Body.WriteAsync(body);
            }
        }
        catch (Exception)
        {
            // A mock that throws stands for a network error. A missing one has failed the run.
            context.Abort();
        }
    }

    private static async Task<HttpRequestMessage> ToMessageAsync(HttpRequest request, Uri url)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);

        // A person's browser holds the cookies of everything else on this machine's loopback address.
        var headers = request.Headers.Where(header =>
            header.Key is not ("Host" or "Cookie" or "Connection" or "Accept-Encoding")
        );
        return BrowserMessages.ToRequest(
            request.Method,
            url.AbsoluteUri,
            body.Length > 0 ? body.ToArray() : null,
            headers.ToDictionary(header => header.Key, header => header.Value.ToString())
        );
    }
}
