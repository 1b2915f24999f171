using StoryGen.Browser;

namespace StoryGen.Stages;

/// <summary>A page of Playwright's with a stage loaded in it.</summary>
internal sealed class StagePage : IAsyncDisposable
{
    /// <summary>Left to itself, the browser keeps hundreds of dead documents, at a few megabytes each.</summary>
    private const int DocumentsPerCollection = 16;

    private static readonly TimeSpan LoadLimit = TimeSpan.FromSeconds(60);

    private readonly IStageSite _site;
    private readonly PlaywrightBrowser _browser;
    private int _documents;

    private StagePage(WarmPage warm, IStageProvider provider, IStageSite site, PageSetup setup)
    {
        (Warm, Provider, _site, Setup, _browser) = (warm, provider, site, setup, new(warm));
        Stage = site.Open(_browser, new(setup.Storage));
    }

    public long Opened { get; } = Stopwatch.GetTimestamp();

    public WarmPage Warm { get; }

    public IStageProvider Provider { get; }

    public PageSetup Setup { get; private set; }

    public IBrowserStage Stage { get; private set; }

    /// <summary>What must happen before the next run.</summary>
    public PageNeed Need { get; set; }

    public static async Task<StagePage> OpenAsync(
        BrowserProcess process,
        IStageProvider provider,
        PageSetup setup,
        Func<IPage, Task> prepare
    )
    {
        var site = provider.ReserveSite();
        StagePage? page = null;
        try
        {
            page = new(
                await WarmPage.OpenAsync(process, site.Site, setup.Locale, setup.TimeZone, prepare),
                provider,
                site,
                setup
            );
            await page.LoadAsync();
            return page;
        }
        catch
        {
            (page is null ? site : null)?.Dispose();
            await (page?.DisposeAsync() ?? default);
            throw;
        }
    }

    /// <summary>
    /// Finishes what the last run's reset left to do, and loads a new document if this one began with other storage.
    /// </summary>
    public async Task MakeReadyAsync(PageSetup setup)
    {
        await Warm.PointerLeft;
        if (Need >= PageNeed.NewDocument || !Stage.IsReusable || setup != Setup)
        {
            Stage.Dispose();
            await (++_documents % DocumentsPerCollection == 0 ? Warm.Page.RequestGCAsync() : Task.CompletedTask);
            (Stage, Setup) = (_site.Open(_browser, new(setup.Storage)), setup);
            await LoadAsync();
        }
        else if (Need == PageNeed.RemovingTraces)
        {
            await Stage.RemoveTracesAsync();
        }

        Need = PageNeed.Nothing;
    }

    /// <summary>Frees the server's side. That is all that is needed when the browser is about to close.</summary>
    public void StopServing()
    {
        Stage.Dispose();
        _site.Dispose();
    }

    public ValueTask DisposeAsync()
    {
        StopServing();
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
            throw new StoryException(
                $"Blazor did not start in the page within {LoadLimit.TotalSeconds} seconds. "
                    + $"Check the preview's Scripts and the JS initializers. {string.Join(' ', errors)}"
            );
        }
    }
}
