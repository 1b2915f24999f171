using Microsoft.Net.Http.Headers;

namespace StoryGen.Tooling;

/// <summary>
/// Keeps one page's HTTP-only cookies out of a person's browser. That may refuse them, or shares them among all ports
/// of localhost, where each start of an app has keys of its own and cannot read those of another.
/// </summary>
internal sealed class LiveCookies
{
    private const string AntiforgeryPrefix = ".AspNetCore.Antiforgery.";

    private readonly ConcurrentDictionary<(string Name, string Path), Kept> _kept = new();

    public void Attach(HttpContext context)
    {
        // What the app asks of its own endpoints has no browser's cookies.
        var request = context.Request;
        if (!request.Headers.ContainsKey("Sec-Fetch-Mode") && !request.Headers.ContainsKey(HeaderNames.Origin))
        {
            return;
        }

        var own = _kept
            .Where(cookie => !cookie.Value.HasExpired && request.Path.StartsWithSegments(cookie.Key.Path.TrimEnd('/')))
            .OrderBy(cookie => cookie.Key.Path.Length)
            .ToArray();

        // The same app may also be running by itself on this machine.
        var ofBrowser = request
            .Headers.Cookie.SelectMany(header =>
                header!.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            )
            .Where(pair => !pair.StartsWith(AntiforgeryPrefix, StringComparison.Ordinal));

        // Of two with one name, the server reads the last.
        request.Headers.Cookie = string.Join(
            "; ",
            ofBrowser.Concat(own.Select(cookie => $"{cookie.Key.Name}={cookie.Value.Value}"))
        );
        context.Response.OnStarting(() => Keep(context.Response));
    }

    private Task Keep(HttpResponse response)
    {
        var cookies = SetCookieHeaderValue.ParseList(response.Headers.SetCookie.OfType<string>().ToList());
        foreach (var cookie in cookies)
        {
            var key = (
                cookie.Name.ToString(),
                cookie.Path.StartsWith("/", StringComparison.Ordinal) ? cookie.Path.ToString() : "/"
            );
            if (cookie.HttpOnly)
            {
                _kept[key] = new(cookie.Value.ToString(), DateTimeOffset.UtcNow + cookie.MaxAge ?? cookie.Expires);
            }
            else
            {
                _kept.TryRemove(key, out _);
            }
        }

        response.Headers.SetCookie = cookies
            .Where(cookie => !cookie.HttpOnly)
            .Select(cookie => cookie.ToString())
            .ToArray();
        return Task.CompletedTask;
    }

    private sealed record Kept(string Value, DateTimeOffset? Expires)
    {
        public bool HasExpired => Expires <= DateTimeOffset.UtcNow;
    }
}
