namespace StoryGen.Server;

/// <summary>
/// The script that fills the browser's storage for one stage. Only its first document gets it, so a later one finds
/// what the story has written.
/// </summary>
internal sealed class StorageSeed(string script)
{
    private int _taken;

    /// <summary>Empty if there is nothing to store. Equal contents give equal scripts.</summary>
    public string Script => script;

    public static string ScriptFor(Dictionary<string, string> local, Dictionary<string, string> session) =>
        Fill("localStorage", local) + Fill("sessionStorage", session);

    public static Task ServeAsync(HttpResponse response, string script)
    {
        (response.ContentType, response.Headers.CacheControl) = ("text/javascript; charset=utf-8", "no-store");
        return response.WriteAsync(script);
    }

    public string Take() => Interlocked.Exchange(ref _taken, 1) == 0 ? script : "";

    private static string Fill(string store, Dictionary<string, string> items) =>
        string.Concat(
            items
                .OrderBy(item => item.Key, StringComparer.Ordinal)
                .Select(item =>
                    $"{store}.setItem({JsonSerializer.Serialize(item.Key)}, {JsonSerializer.Serialize(item.Value)});\n"
                )
        );
}
