using StoryGen.Http;
using StoryGen.Settings;

namespace StoryGen.Browser;

/// <summary>A browser context with one page, which serves run after run until a reset is in doubt.</summary>
internal sealed class WarmPage : IAsyncDisposable
{
    /// <summary>Bounds what Blazor and Playwright keep for each run until the page closes.</summary>
    private const int MaxRuns = 1000;

    private static readonly string Clipboard = EmbeddedFiles.ReadText("clipboard.js");

    private readonly Site _site;
    private volatile Stay? _stay;
    private int _runs;

    private WarmPage(BrowserProcess process, Site site, IPage page)
    {
        (Process, _site, Page) = (process, site, page);
        Trace = Variables.Traces ? new(page.Context) : null;
        process.Internals?.Watch(page.Context, call => _stay?.Use.Observe(call));
        page.Console += (_, message) => _stay?.Guest.Journal.Log.Console.Add($"{message.Type}: {ValueText.Shorten(message.Text, 2000)}");
        page.Crash += (_, _) => _stay?.Guest.Journal.Errors.ExplainLostCircuit(new StoryException("The page crashed: its process ran out of memory or was killed."));
        page.Popup += (_, _) => Spoil("a pop-up opened");
        page.Download += (_, _) => Spoil("a download started");
    }

    public BrowserProcess Process { get; }

    public IPage Page { get; }

    public PageTrace? Trace { get; }

    /// <summary>Completes when the last run's pointer has left the page, which takes the browser a frame.</summary>
    public Task Parked { get; private set; } = Task.CompletedTask;

    public static async Task<WarmPage> OpenAsync(BrowserProcess process, Site site, string locale, string? timeZone, Func<IPage, Task> prepare)
    {
        var options = new BrowserNewContextOptions(BrowserSettings.ContextOptions);
        var (width, height) = BrowserSettings.DefaultViewport;
        (options.Locale, options.ViewportSize, options.BaseURL) = (locale, new() { Width = width, Height = height }, site.Origin.AbsoluteUri);
        options.TimezoneId = timeZone ?? options.TimezoneId;
        var context = await process.Browser.NewContextAsync(options);
        try
        {
            await context.AddInitScriptAsync(ModuleInstances.InitScript + Clipboard);
            var page = new WarmPage(process, site, await context.NewPageAsync());
            await new BrowserRequests(page.Page, site, () => page._stay?.Guest, page.Spoil).InterceptAsync();
            await new ModuleInstances(site, () => page._stay?.Guest).InterceptAsync(context);
            await prepare(page.Page);
            return page;
        }
        catch
        {
            await Quietly.CloseAsync(() => context.CloseAsync());
            throw;
        }
    }

    public async Task BeginAsync(PageGuest guest, string title, TimeSpan timeout, Viewport viewport, IReadOnlyDictionary<string, string> cookies)
    {
        PageUse.Exempt();
        _stay = new(guest, new(Page, guest.Journal.Log, guest.AfterAction), Handlers());

        // Half the run's time, so that Playwright's account of a stuck action comes before the run's own timeout.
        var half = timeout == Timeout.InfiniteTimeSpan ? 0 : (float)timeout.TotalMilliseconds / 2;
        Page.SetDefaultTimeout(BrowserSettings.ActionTimeout ?? half);
        Page.SetDefaultNavigationTimeout(BrowserSettings.NavigationTimeout ?? half);
        await (Trace?.BeginAsync(title) ?? Task.CompletedTask);
        await ResizeAsync(viewport);
        if (cookies.Count > 0)
        {
            Spoil("the story has cookies");
            await Page.Context.AddCookiesAsync(cookies.Select(cookie => new Cookie { Name = cookie.Key, Value = Uri.EscapeDataString(cookie.Value), Url = _site.Origin.AbsoluteUri }));
        }
    }

    public async Task ResizeAsync(Viewport viewport)
    {
        PageUse.Exempt();
        if (Page.ViewportSize is not { } size || new Viewport(size.Width, size.Height) != viewport)
        {
            await Page.SetViewportSizeAsync(viewport.Width, viewport.Height);
        }
    }

    /// <summary>Adds what Playwright knows to what the page said of itself.</summary>
    public PageVerdict End(PageVerdict fromPage)
    {
        if (Interlocked.Exchange(ref _stay, null) is not var (_, use, handlers))
        {
            return new(PageNeed.NewContext);
        }

        var verdict = fromPage.Or(use.Verdict).Or(
            Variables.IsolatesPages || Process.Internals is null || ++_runs >= MaxRuns ? new(PageNeed.NewContext)
            : !handlers.SequenceEqual(Handlers()) ? new(PageNeed.NewContext, "a handler was left on one of Playwright's events")
            : PageVerdict.Clean);
        if (use.MovedPointer && verdict.Need != PageNeed.NewContext)
        {
            Parked = Task.Run(ParkPointerAsync);
        }

        return verdict;
    }

    public void Spoil(string reason) => _stay?.Use.Spoil(reason);

    public async ValueTask DisposeAsync()
    {
        _stay = null;
        await Quietly.CloseAsync(() => Page.Context.CloseAsync());
    }

    private Delegate?[] Handlers() => [.. PlaywrightInternals.HandlersOf(Page), .. PlaywrightInternals.HandlersOf(Page.Context)];

    private async Task ParkPointerAsync()
    {
        PageUse.Exempt();
        await Page.Mouse.MoveAsync(-1, -1);
    }

    private sealed record Stay(PageGuest Guest, PageUse Use, Delegate?[] Handlers);
}

/// <summary>The run on a page: who hears of its messages and answers its requests, and what its actions wait for, if anything.</summary>
internal sealed record PageGuest(RunJournal Journal, MockNetwork Network, Action<string> RecordNavigation, Func<Task>? AfterAction);
