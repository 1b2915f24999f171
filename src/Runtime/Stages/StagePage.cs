using StoryGen.Browser;

namespace StoryGen.Stages;

/// <summary>A page of Playwright's with a stage loaded in it.</summary>
internal sealed class StagePage : IAsyncDisposable
{
    /// <summary>Left to itself, the browser keeps hundreds of dead documents, at a few megabytes each.</summary>
    private const int DocumentsPerCollection = 16;

    private static readonly TimeSpan LoadLimit = TimeSpan.FromSeconds(60);

    private readonly StagePlace _place;
    private readonly PlaywrightBrowser _browser;
    private int _documents;

    private StagePage(WarmPage warm, StageKind kind, StagePlace place, PageSetup setup)
    {
        (Warm, Kind, _place, Setup, _browser) = (warm, kind, place, setup, new(warm.Page));
        Stage = place.Open(_browser, new(setup.Storage));
    }

    public long Opened { get; } = Stopwatch.GetTimestamp();

    public WarmPage Warm { get; }

    public StageKind Kind { get; }

    public PageSetup Setup { get; private set; }

    public IBrowserStage Stage { get; private set; }

    /// <summary>What must happen before the next run.</summary>
    public PageNeed Need { get; set; }

    public static async Task<StagePage> OpenAsync(BrowserProcess process, StageKind kind, PageSetup setup, Func<IPage, Task> prepare)
    {
        var place = kind.Reserve();
        StagePage? page = null;
        try
        {
            page = new(await WarmPage.OpenAsync(process, place.Site, setup.Locale, setup.TimeZone, prepare), kind, place, setup);
            await page.LoadAsync();
            return page;
        }
        catch
        {
            (page is null ? place.Release : null)?.Invoke();
            await (page?.DisposeAsync() ?? default);
            throw;
        }
    }

    /// <summary>Finishes what the last run's reset left to do, and loads a new document if this one began with other storage.</summary>
    public async Task MakeReadyAsync(PageSetup setup)
    {
        await Warm.Parked;
        if (Need >= PageNeed.NewDocument || !Stage.IsReusable || setup != Setup)
        {
            Stage.Dispose();
            await (++_documents % DocumentsPerCollection == 0 ? Warm.Page.RequestGCAsync() : Task.CompletedTask);
            (Stage, Setup) = (_place.Open(_browser, new(setup.Storage)), setup);
            await LoadAsync();
        }
        else if (Need == PageNeed.Undoing)
        {
            await Stage.UndoAsync();
        }

        Need = PageNeed.Nothing;
    }

    public ValueTask DisposeAsync()
    {
        Stage.Dispose();
        _place.Release?.Invoke();
        return Warm.DisposeAsync();
    }

    private async Task LoadAsync()
    {
        using var limit = new CancellationTokenSource(Debugger.IsAttached ? Timeout.InfiniteTimeSpan : LoadLimit);
        try
        {
            await Stage.LoadAsync(limit.Token);
        }
        catch (OperationCanceledException) when (limit.IsCancellationRequested)
        {
            var errors = await Warm.Page.PageErrorsAsync();
            throw new StoryException($"Blazor did not start in the page within {LoadLimit.TotalSeconds} seconds. Check the preview's Scripts and the JS initializers. {string.Join(' ', errors)}");
        }
    }
}
