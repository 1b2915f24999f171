using StoryGen.Http;
using StoryGen.Settings;

namespace StoryGen.Browser;

/// <summary>A browser context with one page, which serves run after run as long as it can be reset.</summary>
internal sealed class WarmPage : IAsyncDisposable
{
    /// <summary>Bounds what Blazor and Playwright keep for each run until the page closes.</summary>
    private const int MaxRuns = 1000;

    private static readonly string Clipboard = EmbeddedFiles.ReadText("clipboard.js");

    private readonly Site _site;
    private volatile CurrentRun? _current;
    private int _runs;

    private WarmPage(BrowserProcess process, Site site, IPage page)
    {
        (Process, _site, Page, Own) = (process, site, page, new(page));
        Trace = Variables.Traces ? new(Own) : null;
        page.Console += (_, message) =>
            Run?.Journal.Log.Console.Add($"{message.Type}: {ValueText.Shorten(message.Text, 2000)}");
        page.Crash += (_, _) =>
            Run?.Journal.Errors.ExplainLostCircuit(
                new StoryException("The page crashed: its process ran out of memory or was killed.")
            );
        page.Popup += (_, _) => PreventReuse("a pop-up opened");
        page.Download += (_, _) => PreventReuse("a download started");
    }

    public BrowserProcess Process { get; }

    /// <summary>As tests get it.</summary>
    public IPage Page { get; }

    public UnobservedPage Own { get; }

    public PageTrace? Trace { get; }

    /// <summary>Null between runs.</summary>
    public IPageRun? Run => _current?.Run;

    /// <summary>Completes when the last run's pointer has left the page, which takes the browser a frame.</summary>
    public Task PointerLeft { get; private set; } = Task.CompletedTask;

    public static async Task<WarmPage> OpenAsync(
        BrowserProcess process,
        Site site,
        string locale,
        string? timeZone,
        Func<IPage, Task> prepare
    )
    {
        var options = new BrowserNewContextOptions(BrowserSettings.Current.ContextOptions);
        var (width, height) = BrowserSettings.Current.DefaultViewport;
        (options.Locale, options.ViewportSize, options.BaseURL) = (
            locale,
            new() { Width = width, Height = height },
            site.Origin.AbsoluteUri
        );
        options.TimezoneId = timeZone ?? options.TimezoneId;
        var context = await process.Browser.NewContextAsync(options);
        try
        {
            await context.AddInitScriptAsync(ModuleInstances.InitScript + Clipboard);
            var page = new WarmPage(process, site, await context.NewPageAsync());
            process.Internals.Watch(context, call => page._current?.Calls.Observe(call));
            await new BrowserRequests(page, site).InterceptAsync();
            await new ModuleInstances(page, site).InterceptAsync();
            process.Internals.VerifyWatching(page.Page);
            await prepare(page.Page);
            return page;
        }
        catch
        {
            await BestEffort.CloseAsync(() => context.CloseAsync());
            throw;
        }
    }

    public async Task BeginAsync(
        IPageRun run,
        string title,
        TimeSpan timeout,
        Viewport viewport,
        IReadOnlyDictionary<string, string> cookies
    )
    {
        _current = new(run, new(Page, run, run.WaitsAfterActions), Handlers());

        // Half the run's time, so that Playwright's account of a stuck action comes before the run's own timeout.
        var half = timeout == Timeout.InfiniteTimeSpan ? 0 : (float)timeout.TotalMilliseconds / 2;
        Page.SetDefaultTimeout(BrowserSettings.Current.ActionMilliseconds ?? half);
        Page.SetDefaultNavigationTimeout(BrowserSettings.Current.NavigationMilliseconds ?? half);
        await (Trace?.BeginAsync(title) ?? Task.CompletedTask);
        await ResizeAsync(viewport);
        if (cookies.Count > 0)
        {
            PreventReuse("the story has cookies");
            await Own.UseAsync(page =>
                page.Context.AddCookiesAsync(
                    cookies.Select(cookie => new Cookie
                    {
                        Name = cookie.Key,
                        Value = Uri.EscapeDataString(cookie.Value),
                        Url = _site.Origin.AbsoluteUri,
                    })
                )
            );
        }
    }

    public Task ResizeAsync(Viewport viewport) =>
        Page.ViewportSize is { } size && new Viewport(size.Width, size.Height) == viewport
            ? Task.CompletedTask
            : Own.UseAsync(page => page.SetViewportSizeAsync(viewport.Width, viewport.Height));

    /// <summary>Null if no run had begun.</summary>
    public PlaywrightUse? EndRun() =>
        Interlocked.Exchange(ref _current, null) is { } ended
            ? ended.Calls.Summary with
            {
                LeftHandler = !ended.Handlers.SequenceEqual(Handlers()),
                WasLastRunOfContext = Variables.IsolatesPages || ++_runs >= MaxRuns,
            }
            : null;

    /// <summary>So that the next story is not hovered over.</summary>
    public void MovePointerAway() => PointerLeft = Task.Run(() => Own.UseAsync(page => page.Mouse.MoveAsync(-1, -1)));

    public void PreventReuse(string reason) => _current?.Calls.PreventReuse(reason);

    public async ValueTask DisposeAsync()
    {
        _current = null;
        await BestEffort.CloseAsync(() => Page.Context.CloseAsync());
    }

    private Delegate?[] Handlers() =>
        [.. PlaywrightInternals.HandlersOf(Page), .. PlaywrightInternals.HandlersOf(Page.Context)];

    private sealed record CurrentRun(IPageRun Run, PlaywrightCalls Calls, Delegate?[] Handlers);
}
