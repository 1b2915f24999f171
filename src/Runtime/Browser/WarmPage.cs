using System.Diagnostics;
using Microsoft.Playwright;
using StoryGen.Journal;
using StoryGen.Running;
using StoryGen.Server;
using StoryGen.Settings;
using StoryGen.Stages;
using StoryGen.Text;

namespace StoryGen.Browser;

/// <summary>A browser context with one page, which serves run after run until a reset is in doubt.</summary>
internal sealed class WarmPage : IAsyncDisposable
{
    /// <summary>Bounds what Blazor and Playwright keep for each run until the page closes.</summary>
    private const int MaxRuns = 1000;

    private static readonly TimeSpan LoadLimit = TimeSpan.FromSeconds(60);

    private readonly StoryHost _host;
    private Delegate?[] _handlers = [];
    private PageUse? _use;
    private PageVerdict _verdict = new(PageNeed.NewDocument);
    private Task _parking = Task.CompletedTask;
    private int _runs;

    private WarmPage(BrowserProcess process, StoryHost host, IPage page, string locale, bool isStatic)
    {
        (Process, _host, Page, Locale) = (process, host, page, locale);
        Stage = host.Open(isStatic);
        Trace = Variables.Traces ? new(page.Context) : null;
        (Stage as StaticStage)?.Browser = new PlaywrightBrowser(page);
    }

    public BrowserProcess Process { get; }

    public IPage Page { get; }

    public string Locale { get; }

    public PageTrace? Trace { get; }

    public Stage Stage { get; private set; }

    /// <summary>Whether the pointer is still on its way off the page, which takes the browser a frame.</summary>
    public bool IsParking => !_parking.IsCompleted;

    public static async Task<WarmPage> OpenAsync(BrowserProcess process, Task<StoryHost> starting, IReadOnlyList<IStoryAddon> addons, string locale, bool isStatic)
    {
        var options = BrowserSettings.ContextOptions;
        var (width, height) = BrowserSettings.DefaultViewport;
        var host = await starting;
        (options.Locale, options.ViewportSize, options.BaseURL) = (locale, new() { Width = width, Height = height }, host.Address.AbsoluteUri);
        var context = await process.Browser.NewContextAsync(options);
        try
        {
            var page = new WarmPage(process, host, await context.NewPageAsync(), locale, isStatic);
            page.Listen();
            await BrowserRequests.InterceptAsync(context, host, () => page.Stage.Run, reason => page._use?.Spoil(reason));
            foreach (var addon in addons)
            {
                await addon.PreparePageAsync(page.Page);
            }

            return page;
        }
        catch
        {
            await Quietly.CloseAsync(() => context.CloseAsync());
            throw;
        }
    }

    /// <summary>Finishes what the last run's reset left to do.</summary>
    public async Task MakeReadyAsync()
    {
        await _parking;
        if (Stage is CircuitStage stage && (_verdict.Need == PageNeed.NewDocument || stage.IsLost))
        {
            await LoadAsync();
        }
    }

    public async Task BeginAsync(StoryRun run)
    {
        PageUse.Exempt();
        _use = new(Page, run.Log);
        _handlers = Handlers();

        // Half the run's time, so that Playwright's account of a stuck action comes before the run's own timeout.
        var half = run.Story.Timeout == Timeout.InfiniteTimeSpan ? 0 : (float)run.Story.Timeout.TotalMilliseconds / 2;
        Page.SetDefaultTimeout(BrowserSettings.ActionTimeout ?? half);
        Page.SetDefaultNavigationTimeout(BrowserSettings.NavigationTimeout ?? half);
        await (Trace?.BeginAsync(run.Story.Entry) ?? Task.CompletedTask);
        await ResizeAsync(run.Viewport);
        if (run.Story.Cookies.Count > 0)
        {
            _use.Spoil("the story has cookies");
            await Page.Context.AddCookiesAsync(run.Story.Cookies.Select(cookie => new Cookie { Name = cookie.Key, Value = Uri.EscapeDataString(cookie.Value), Url = _host.Address.AbsoluteUri }));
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
    public PageVerdict End(PageVerdict fromStage)
    {
        var use = _use!;
        _use = null;
        _verdict = fromStage.Or(use.Verdict).Or(
            Variables.IsolatesPages || Process.Internals is null || ++_runs >= MaxRuns ? new(PageNeed.NewContext)
            : !_handlers.SequenceEqual(Handlers()) ? new(PageNeed.NewContext, "a handler was left on one of Playwright's events")
            : PageVerdict.Clean);
        if (use.MovedPointer && _verdict.Need != PageNeed.NewContext)
        {
            _parking = Task.Run(ParkPointerAsync);
        }

        return _verdict;
    }

    public async ValueTask DisposeAsync()
    {
        _use = null;
        Stage.Abandon();
        _host.Close(Stage);
        await Quietly.CloseAsync(() => Page.Context.CloseAsync());
    }

    private Delegate?[] Handlers() => [.. PlaywrightInternals.HandlersOf(Page), .. PlaywrightInternals.HandlersOf(Page.Context)];

    private void Listen()
    {
        Process.Internals?.Watch(Page.Context, call => _use?.Observe(call));
        Page.Console += (_, message) => Stage.Run?.Log.Console.Add($"{message.Type}: {ValueText.Shorten(message.Text, 2000)}");
        Page.Crash += (_, _) => Stage.Run?.Errors.ExplainLostCircuit(new StoryException("The page crashed: its process ran out of memory or was killed."));
        Page.Popup += (_, _) => _use?.Spoil("a pop-up opened");
        Page.Download += (_, _) => _use?.Spoil("a download started");
        if (Stage is StaticStage)
        {
            // An interactive page reports its errors over the circuit, in order with everything else.
            Page.PageError += (_, error) => Stage.Run?.Errors.AbortForScript(error.Split('\n')[0], error);
        }
    }

    private async Task LoadAsync()
    {
        _host.Close(Stage);
        var stage = (CircuitStage)(Stage = _host.Open(isStatic: false));
        using var limit = new CancellationTokenSource(Debugger.IsAttached ? Timeout.InfiniteTimeSpan : LoadLimit);
        try
        {
            await Page.GotoAsync(stage.Address.AbsoluteUri, new() { WaitUntil = WaitUntilState.Commit, Timeout = (float)LoadLimit.TotalMilliseconds });
            await stage.ConnectAsync(limit.Token);
        }
        catch (OperationCanceledException) when (limit.IsCancellationRequested)
        {
            var errors = await Page.PageErrorsAsync();
            throw new StoryException($"Blazor did not start in the page within {LoadLimit.TotalSeconds} seconds. Check the preview's Scripts and the JS initializers. {string.Join(' ', errors)}");
        }

        _verdict = PageVerdict.Clean;
    }

    private async Task ParkPointerAsync()
    {
        PageUse.Exempt();
        await Page.Mouse.MoveAsync(-1, -1);
    }
}
