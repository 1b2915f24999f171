using StoryGen.Http;

namespace StoryGen;

/// <summary>What StoryGen adds to MockHttp.</summary>
public static class StoryHttpExtensions
{
    /// <summary>
    /// Lets matching requests leave the process: <c>http.When("https://fonts.example/*").PassThrough()</c>.
    /// </summary>
    public static MockedRequest PassThrough(this MockedRequest request) =>
        request.Respond(message => Http.PassThrough.SendAsync(message));

    /// <summary>Never answers, for a story of a loading state. What awaits the answer is not waited for.</summary>
    public static MockedRequest NeverRespond(this MockedRequest request) =>
        request.Respond(_ => RunHolds.Never<HttpResponseMessage>());
}
