namespace StoryGen.Stages;

/// <summary>What a browser wants a request for.</summary>
internal static class RequestKinds
{
    public static bool IsForPage(this HttpRequest request) =>
        request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    /// <summary>As opposed to an enhanced navigation, which changes the document that is there.</summary>
    public static bool IsForDocument(this HttpRequest request) => request.Headers["Sec-Fetch-Mode"] == "navigate";

    public static bool IsForAsset(this HttpRequest request) =>
        request.Headers["Sec-Fetch-Dest"].ToString() is "image" or "style" or "font" or "script";
}
