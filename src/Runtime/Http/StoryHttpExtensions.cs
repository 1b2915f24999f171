using RichardSzalay.MockHttp;

namespace StoryGen;

/// <summary>What StoryGen adds to MockHttp.</summary>
public static class StoryHttpExtensions
{
    private static readonly Lazy<HttpMessageInvoker> Network = new(() => new(new SocketsHttpHandler { UseCookies = false, AutomaticDecompression = System.Net.DecompressionMethods.All }));

    /// <summary>Lets matching requests leave the process: <c>http.When("https://fonts.example/*").PassThrough()</c>.</summary>
    public static MockedRequest PassThrough(this MockedRequest request) => request.Respond(message => Network.Value.SendAsync(message, CancellationToken.None));

    /// <summary>Never answers, for a story of a loading state.</summary>
    public static MockedRequest NeverRespond(this MockedRequest request) => request.Respond(_ => new TaskCompletionSource<HttpResponseMessage>().Task);
}
