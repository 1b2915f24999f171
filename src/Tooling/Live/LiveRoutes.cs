using Microsoft.Net.Http.Headers;
using StoryGen.Apps;
using StoryGen.Http;
using StoryGen.Server;
using StoryGen.Stages;

namespace StoryGen.Tooling;

/// <summary>Does for pages in a person's browser what Playwright does for its own.</summary>
internal sealed class LiveRoutes
{
    private const string RequestPrefix = Site.Prefix + "request/";
    private const string LogPrefix = Site.Prefix + "log/";

    private static readonly Lazy<string> Script = new(() =>
        EmbeddedFiles.ReadText(typeof(LiveRoutes).Assembly, "live.js")
    );
    private static readonly Lazy<string> OwnStorage = new(() =>
        EmbeddedFiles.ReadText(typeof(LiveRoutes).Assembly, "live-storage.js")
    );

    private readonly ConcurrentDictionary<string, LivePage> _pages = new();
    private readonly FrameCookies _frameCookies = new();

    /// <summary>Outlives the pages, since a reload comes after its page has closed.</summary>
    private readonly ConcurrentDictionary<string, Uri> _homes = new();

    public LivePage Open(StoryHost host, IStageProvider provider, string storage, Uri? home, Action<Uri> show)
    {
        host.Middleware = ServeAsync;
        var page = new LivePage(provider, storage, show, id => _pages.TryRemove(id, out _));
        _pages[page.Stage.Id] = page;
        if (home is not null)
        {
            _homes[page.Stage.Id] = home;
        }

        return page;
    }

    private static Task<int> AnswerAsync(HttpContext context, int status) =>
        Task.FromResult(context.Response.StatusCode = status);

    private static string? IdAfter(string prefix, HttpContext context) =>
        context.Request.Path.Value is { } path && path.StartsWith(prefix, StringComparison.Ordinal)
            ? path[prefix.Length..]
            : null;

    /// <summary>The frame has another origin than the tool around it, where a browser would refuse the page.</summary>
    private static Task AllowFraming(HttpResponse response)
    {
        response.Headers.Remove(HeaderNames.XFrameOptions);
        response.Headers.ContentSecurityPolicy = response
            .Headers.ContentSecurityPolicy.OfType<string>()
            .Select(policy => Regex.Replace(policy, "frame-ancestors[^;]*;?", ""))
            .Where(policy => policy.Trim() != "")
            .ToArray();
        return Task.CompletedTask;
    }

    private static async Task ServePageAsync(
        HttpContext context,
        RequestDelegate next,
        LivePage page,
        bool dropsCookies
    )
    {
        var stage = page.Stage;
        context.Response.OnStarting(() => AllowFraming(context.Response));
        if (page.IsInForeignFrame)
        {
            context.Response.OnStarting(() => FrameCookies.Partition(context.Response));
        }

        // An app has keys of its own, so no browser may hold its cookies.
        if (stage is AppStage || dropsCookies)
        {
            page.Cookies.Attach(context);
        }

        if (stage.Story?.Cookies is { Count: > 0 } cookies)
        {
            var unset = cookies
                .Where(cookie => !context.Request.Cookies.ContainsKey(cookie.Key))
                .Select(cookie => $"{cookie.Key}={Uri.EscapeDataString(cookie.Value)}");
            context.Request.Headers.Cookie = string.Join("; ", context.Request.Headers.Cookie.Concat(unset));
        }

        await next(context);
        var isDocument =
            context.Request.IsForDocument()
            && context.Response.ContentType?.StartsWith("text/html", StringComparison.Ordinal) == true;
        if (isDocument && context.Response.ContentLength is null)
        {
            var log = page.OnLogged is null ? "" : LogPrefix + stage.Id;
            await context.Response.WriteAsync(
                $"""<script data-requests="{RequestPrefix}{stage.Id}" data-log="{log}" data-canvas="{stage.Site.Canvas}" data-has-endpoints="{stage.Site.HasEndpoints}">{Script.Value}</script>"""
            );
        }
    }

    private static async Task LogAsync(HttpContext context, Action<string> onLogged)
    {
        using var text = new StreamReader(context.Request.Body);
        onLogged(await text.ReadToEndAsync());
    }

    private Task ServeAsync(HttpContext context, RequestDelegate next)
    {
        if (IdAfter(RequestPrefix, context) is { } asking)
        {
            return _pages.GetValueOrDefault(asking)?.Stage.Story is { } staged
                ? LiveRequests.AnswerAsync(context, staged)
                : AnswerAsync(context, StatusCodes.Status404NotFound);
        }

        if (IdAfter(LogPrefix, context) is { } logging && HttpMethods.IsPost(context.Request.Method))
        {
            return _pages.GetValueOrDefault(logging)?.OnLogged is { } onLogged
                ? LogAsync(context, onLogged)
                : Task.CompletedTask;
        }

        if (_pages.GetValueOrDefault(IdAfter(HostRoutes.StoragePrefix, context) ?? "") is { } seeded)
        {
            return StorageSeed.ServeAsync(context.Response, OwnStorage.Value + seeded.Stage.Storage.Take());
        }

        // A person's browser would keep a stylesheet that has been edited.
        context.Response.Headers.CacheControl = "no-cache";
        var opening = IdAfter(HostRoutes.StagePrefix, context);
        var dropsCookies =
            opening is null && context.Features.Get<IHostedPage>() is null && _frameCookies.Restore(context.Request);
        var page = _pages.GetValueOrDefault(
            opening ?? context.Features.Get<IHostedPage>()?.Id ?? context.Request.Cookies[HostRoutes.Cookie] ?? ""
        );
        if (opening is not null && page?.Claim() != true && _homes.TryGetValue(opening, out var home))
        {
            context.Response.Headers.Location = home.AbsoluteUri;
            return AnswerAsync(context, StatusCodes.Status302Found);
        }

        if (
            opening is not null
            && page is not null
            && (page.IsInForeignFrame = FrameCookies.IsForeignFrame(context.Request))
            && page.Stage is StaticStage
        )
        {
            _frameCookies.OnOpened(context.Request, opening);
        }

        return page is null ? next(context) : ServePageAsync(context, next, page, dropsCookies);
    }
}
