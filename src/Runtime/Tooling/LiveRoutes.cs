using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using StoryGen.Primitives;
using StoryGen.Running;
using StoryGen.Server;
using StoryGen.Stages;

namespace StoryGen.Tooling;

/// <summary>Does for pages in a person's browser what Playwright does for its own.</summary>
internal sealed class LiveRoutes(StorySession session)
{
    private const string RequestPrefix = HostRoutes.Prefix + "request/";

    private static readonly Lazy<string> Script = new(() => EmbeddedFiles.ReadText("live.js"));

    private readonly ConcurrentDictionary<string, LivePage> _pages = new();

    /// <summary>Outlives the pages, since a reload comes after its page has closed.</summary>
    private readonly ConcurrentDictionary<string, Uri> _homes = new();

    public async Task<Stage> OpenAsync(bool isStatic, Uri? home)
    {
        var host = await session.Host;
        host.Middleware = ServeAsync;
        var stage = host.Open(isStatic);
        _pages[stage.Id] = new(stage);
        if (home is not null)
        {
            _homes[stage.Id] = home;
        }

        return stage;
    }

    public void Close(Stage stage)
    {
        _pages.TryRemove(stage.Id, out _);
        stage.Abandon();
        stage.Host.Close(stage);
    }

    private static string? IdAfter(string prefix, HttpContext context) =>
        context.Request.Path.Value is { } path && path.StartsWith(prefix, StringComparison.Ordinal) ? path[prefix.Length..] : null;

    /// <summary>The frame is on another site than the tool around it, where a browser would refuse the page and its cookies.</summary>
    private static Task AllowFraming(HttpResponse response)
    {
        response.Headers.Remove(HeaderNames.XFrameOptions);
        var cookies = SetCookieHeaderValue.ParseList(response.Headers.SetCookie.OfType<string>().ToList());
        foreach (var cookie in cookies)
        {
            (cookie.SameSite, cookie.Secure) = (Microsoft.Net.Http.Headers.SameSiteMode.None, true);
        }

        response.Headers.SetCookie = cookies.Select(cookie => $"{cookie}; Partitioned").ToArray();
        return Task.CompletedTask;
    }

    private static async Task ServePageAsync(HttpContext context, RequestDelegate next, Stage stage)
    {
        context.Response.OnStarting(() => AllowFraming(context.Response));
        if (stage is StaticStage { Run.Story.Cookies: { Count: > 0 } cookies })
        {
            var unset = cookies.Where(cookie => !context.Request.Cookies.ContainsKey(cookie.Key)).Select(cookie => $"{cookie.Key}={Uri.EscapeDataString(cookie.Value)}");
            context.Request.Headers.Cookie = string.Join("; ", context.Request.Headers.Cookie.Concat(unset));
        }

        await next(context);
        var isDocument = context.Request.Headers["Sec-Fetch-Mode"] == "navigate" && context.Response.ContentType?.StartsWith("text/html", StringComparison.Ordinal) == true;
        if (isDocument && context.Response.ContentLength is null)
        {
            await context.Response.WriteAsync($"""<script data-requests="{RequestPrefix}{stage.Id}">{Script.Value}</script>""");
        }
    }

    private Task ServeAsync(HttpContext context, RequestDelegate next)
    {
        if (IdAfter(RequestPrefix, context) is { } asking)
        {
            return _pages.GetValueOrDefault(asking)?.Stage.Run is { } run ? LiveRequests.AnswerAsync(context, run) : Results.NotFound().ExecuteAsync(context);
        }

        // A person's browser would keep a stylesheet that has been edited.
        context.Response.Headers.CacheControl = "no-cache";
        var opening = IdAfter(HostRoutes.StagePrefix, context);
        var page = _pages.GetValueOrDefault(opening ?? context.Request.Cookies[StaticStage.Cookie] ?? "");
        if (opening is not null && page?.Claim() != true && _homes.TryGetValue(opening, out var home))
        {
            return Results.Redirect(home.AbsoluteUri).ExecuteAsync(context);
        }

        return page is null ? next(context) : ServePageAsync(context, next, page.Stage);
    }

    private sealed class LivePage(Stage stage)
    {
        private int _claimed;

        public Stage Stage => stage;

        /// <summary>True for the first browser that asks.</summary>
        public bool Claim() => Interlocked.Exchange(ref _claimed, 1) == 0;
    }
}
