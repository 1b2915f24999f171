using StoryGen.Browser;

namespace StoryGen.Stages;

/// <summary>
/// The idle pages of one browser. The pool grows to the number of runs that go on at once, and by a few spares.
/// </summary>
internal sealed class StagePool(SharedBrowser browser, Func<IPage, Task> preparePage, bool keepsSpares)
    : IAsyncDisposable
{
    private static readonly int MaxIdle = Math.Max(8, 2 * Environment.ProcessorCount);

    /// <summary>
    /// After a click, a page is busy for a frame while the pointer leaves it. So many such waits take as long as
    /// opening a page.
    /// </summary>
    private const int WaitsPerSpare = 16;

    private readonly Lock _gate = new();
    private readonly List<StagePage> _idle = [];
    private readonly ConcurrentDictionary<Task, bool> _background = new();
    private bool _isDisposed;
    private int _waits;
    private long _discarded;

    public async Task<StagePage> RentAsync(
        IStageProvider provider,
        PageSetup setup,
        CancellationToken cancellationToken
    )
    {
        var renting = RentAsync(provider, setup);
        try
        {
            return await renting.WaitAsync(cancellationToken);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            _ = BestEffort.AfterAsync(renting, Close);
            throw;
        }
    }

    public void Return(StagePage page)
    {
        lock (_gate)
        {
            _idle.Add(page);
            if (_isDisposed || _idle.Count > MaxIdle)
            {
                Close(_idle[0]);
                _idle.RemoveAt(0);
            }
        }
    }

    /// <summary>No later run gets a page that is open now.</summary>
    public void Discard() => Volatile.Write(ref _discarded, Stopwatch.GetTimestamp());

    public async ValueTask DisposeAsync()
    {
        lock (_gate)
        {
            _isDisposed = true;
            _idle.ForEach(page => page.StopServing());
            _idle.Clear();
        }

        await Task.WhenAll(_background.Keys);
        await browser.DisposeAsync();
    }

    private async Task<StagePage> RentAsync(IStageProvider provider, PageSetup setup)
    {
        while (TakeIdle(provider, setup) is { } idle)
        {
            if (
                keepsSpares
                && !idle.Warm.PointerLeft.IsCompleted
                && Interlocked.Increment(ref _waits) is var waits
                && waits % WaitsPerSpare == 0
                && waits / WaitsPerSpare <= Environment.ProcessorCount
            )
            {
                Track(BestEffort.AfterAsync(OpenAsync(idle.Warm.Process, provider, setup), Return));
            }

            try
            {
                await idle.MakeReadyAsync(setup);
                if (idle.Warm.Process.IsAlive && idle.Opened > Volatile.Read(ref _discarded))
                {
                    return idle;
                }
            }
            catch (Exception)
            {
                // It died while it was idle. A fault that a new page shares is reported from there.
            }

            Close(idle);
        }

        var process = await browser.GetAsync();
        try
        {
            return await OpenAsync(process, provider, setup);
        }
        catch (Exception) when (!process.IsAlive)
        {
            return await OpenAsync(await browser.GetAsync(), provider, setup);
        }
    }

    // Detached, since the page's event handlers would otherwise belong to whichever run opened it.
    private Task<StagePage> OpenAsync(BrowserProcess process, IStageProvider provider, PageSetup setup) =>
        Detached.Run(() => StagePage.OpenAsync(process, provider, setup, preparePage));

    private StagePage? TakeIdle(IStageProvider provider, PageSetup setup)
    {
        lock (_gate)
        {
            var page = _idle.Find(candidate => candidate.Provider == provider && candidate.Setup == setup)
                ?? _idle.Find(candidate => candidate.Provider == provider && candidate.Setup.SharesContextWith(setup));
            return page is not null && _idle.Remove(page) ? page : null;
        }
    }

    private void Close(StagePage page) => Track(page.DisposeAsync().AsTask());

    private void Track(Task work)
    {
        _background[work] = true;
        _ = work.ContinueWith(ended => _background.TryRemove(ended, out _), TaskScheduler.Default);
    }
}
