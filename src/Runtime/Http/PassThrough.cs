using System.Net;

namespace StoryGen.Http;

/// <summary>The one way out of the process.</summary>
internal static class PassThrough
{
    /// <summary>On a request, asks only whether it would be let out. The answer is put in the same place.</summary>
    public static readonly HttpRequestOptionsKey<bool> Probe = new("StoryGen.PassThrough");

    private static readonly Lazy<HttpMessageInvoker> Following = Invoker(followsRedirects: true);
    private static readonly Lazy<HttpMessageInvoker> NotFollowing = Invoker(followsRedirects: false);

    public static Task<HttpResponseMessage> SendAsync(HttpRequestMessage request)
    {
        if (request.Options.TryGetValue(Probe, out _))
        {
            request.Options.Set(Probe, true);
            return Task.FromResult(new HttpResponseMessage());
        }

        return SendAsync(Following.Value, request);
    }

    /// <summary>Leaves a redirect to the caller.</summary>
    public static Task<HttpResponseMessage> SendOneAsync(HttpRequestMessage request) =>
        SendAsync(NotFollowing.Value, request);

    /// <summary>The request that <see cref="HttpClient"/> would send next, or null.</summary>
    public static HttpRequestMessage? RedirectOf(HttpRequestMessage request, HttpResponseMessage response)
    {
        if (
            (int)response.StatusCode is not ((>= 301 and <= 303) or 307 or 308)
            || response.Headers.Location is not { } location
        )
        {
            return null;
        }

        var repeats =
            (int)response.StatusCode > 303 || ((int)response.StatusCode < 303 && request.Method != HttpMethod.Post);
        var next = new HttpRequestMessage(
            repeats ? request.Method : HttpMethod.Get,
            new Uri(request.RequestUri!, location)
        )
        {
            Content = repeats ? request.Content : null,
        };
        foreach (var (name, values) in request.Headers.Where(header => header.Key != "Authorization"))
        {
            next.Headers.TryAddWithoutValidation(name, values);
        }

        response.Dispose();
        return next;
    }

    private static async Task<HttpResponseMessage> SendAsync(HttpMessageInvoker invoker, HttpRequestMessage request)
    {
        using var scope = (RunScope.Current with { IsPassingThrough = true }).Enter();
        return await invoker.SendAsync(request, CancellationToken.None);
    }

    private static Lazy<HttpMessageInvoker> Invoker(bool followsRedirects) =>
        new(() =>
            new(
                new SocketsHttpHandler
                {
                    UseCookies = false,
                    AutomaticDecompression = DecompressionMethods.All,
                    AllowAutoRedirect = followsRedirects,
                }
            )
        );
}
