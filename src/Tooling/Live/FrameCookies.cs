using Microsoft.Net.Http.Headers;
using StoryGen.Server;

namespace StoryGen.Tooling;

/// <summary>
/// A live page's cookies, when its frame is on another site than the tool around it. Some browsers take those if they
/// are partitioned. Safari takes none, so a static story there is found by the browser's name instead.
/// </summary>
internal sealed class FrameCookies
{
    /// <summary>The page that each browser opened last, until it shows that it has that page's cookie.</summary>
    private readonly ConcurrentDictionary<string, string> _lastOpened = new();

    public static bool IsForeignFrame(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] == "cross-site" && request.Headers["Sec-Fetch-Dest"] == "iframe";

    public static Task Partition(HttpResponse response)
    {
        var cookies = SetCookieHeaderValue.ParseList(response.Headers.SetCookie.OfType<string>().ToList());
        foreach (var cookie in cookies)
        {
            (cookie.SameSite, cookie.Secure) = (Microsoft.Net.Http.Headers.SameSiteMode.None, true);
        }

        response.Headers.SetCookie = cookies.Select(cookie => $"{cookie}; Partitioned").ToArray();
        return Task.CompletedTask;
    }

    public void OnOpened(HttpRequest request, string pageId) =>
        _lastOpened[request.Headers.UserAgent.ToString()] = pageId;

    /// <summary>Adds the stage's cookie, if this browser has dropped it.</summary>
    public bool Restore(HttpRequest request)
    {
        var browser = request.Headers.UserAgent.ToString();
        if (!_lastOpened.TryGetValue(browser, out var pageId))
        {
            return false;
        }

        if (request.Cookies[HostRoutes.Cookie] is { } sent)
        {
            _lastOpened.TryRemove(new(browser, sent));
            return false;
        }

        request.Headers.Cookie = string.Join("; ", request.Headers.Cookie.Append($"{HostRoutes.Cookie}={pageId}"));
        return true;
    }
}
