using System.Net;

namespace StoryGen.Http;

/// <summary>The one way out of the process.</summary>
internal static class PassThrough
{
    /// <summary>On a request, asks only whether it would be let out. The answer is put in the same place.</summary>
    public static readonly HttpRequestOptionsKey<bool> Probe = new("StoryGen.PassThrough");

    private static readonly Lazy<HttpMessageInvoker> Network = new(() =>
        new(new SocketsHttpHandler { UseCookies = false, AutomaticDecompression = DecompressionMethods.All })
    );

    public static async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request)
    {
        if (request.Options.TryGetValue(Probe, out _))
        {
            request.Options.Set(Probe, true);
            return new();
        }

        using var scope = (RunScope.Current with { IsPassingThrough = true }).Enter();
        return await Network.Value.SendAsync(request, CancellationToken.None);
    }
}
