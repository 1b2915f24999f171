namespace StoryGen.Http;

/// <summary>Between a browser's requests and the messages that mocks take and give.</summary>
internal static class BrowserMessages
{
    public static HttpRequestMessage ToRequest(
        string method,
        string url,
        byte[]? body,
        IEnumerable<KeyValuePair<string, string>> headers
    )
    {
        var message = new HttpRequestMessage(new(method), url)
        {
            Content = body is null ? null : new ByteArrayContent(body),
        };
        foreach (var (name, value) in headers)
        {
            _ =
                message.Headers.TryAddWithoutValidation(name, value)
                || message.Content?.Headers.TryAddWithoutValidation(name, value) == true;
        }

        return message;
    }

    public static Dictionary<string, string> HeadersOf(HttpRequestMessage request) =>
        request
            .Headers.NonValidated.Concat(request.Content?.Headers.NonValidated ?? default)
            .ToDictionary(header => header.Key, header => header.Value.ToString());

    public static IEnumerable<KeyValuePair<string, IEnumerable<string>>> HeadersOf(HttpResponseMessage response) =>
        response
            .Headers.Concat(response.Content.Headers)
            .Where(header => header.Key is not ("Transfer-Encoding" or "Content-Length"));
}
