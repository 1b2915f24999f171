using StoryGen.Browser;

namespace StoryGen.Stages;

/// <summary>The browser and its idle pages. The pool grows to the number of runs that go on at once, and by a few spares.</summary>
internal sealed class StagePool(Func<IPage, Task> preparePage, bool keepsSpares) : IAsyncDisposable
{
    private static readonly int MaxIdle = Math.Max(8, 2 * Environment.ProcessorCount);

    /// <summary>So many waits for a pointer cost about as much as a new page.</summary>
    private const int WaitsPerSpare = 16;

    private readonly Lock _gate = new();
    private readonly List<StagePage> _idle = [];
    private readonly ConcurrentDictionary<Task, bool> _background = new();
    private Task<BrowserProcess> _process = Detached.Run(BrowserProcess.StartAsync);
    private int _waits;
    private long _discarded;

    public async Task<StagePage> RentAsync(StageKind kind, PageSetup setup, CancellationToken cancellationToken)
    {
        var renting = RentAsync(kind, setup);
        try
        {
            return await renting.WaitAsync(cancellationToken);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            _ = Quietly.AfterAsync(renting, Close);
            throw;
        }
    }

    public void Return(StagePage page)
    {
        lock (_gate)
        {
            _idle.Add(page);
            if (_idle.Count > MaxIdle)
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
        await ((Task)_process).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(_background.Keys);
        if (_process.IsCompletedSuccessfully)
        {
            await _process.Result.DisposeAsync();
        }
    }

    private async Task<StagePage> RentAsync(StageKind kind, PageSetup setup)
    {
        while (TakeIdle(kind, setup) is { } idle)
        {
            if (keepsSpares && !idle.Warm.Parked.IsCompleted && Interlocked.Increment(ref _waits) is var waits && waits % WaitsPerSpare == 0 && waits / WaitsPerSpare <= Environment.ProcessorCount)
            {
                Track(Quietly.AfterAsync(OpenAsync(idle.Warm.Process, kind, setup), Return));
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

        var process = await CurrentProcessAsync();
        try
        {
            return await OpenAsync(process, kind, setup);
        }
        catch (Exception) when (!process.IsAlive)
        {
            return await OpenAsync(await CurrentProcessAsync(), kind, setup);
        }
    }

    // Detached, since the page's event handlers would otherwise belong to whichever run opened it.
    private Task<StagePage> OpenAsync(BrowserProcess process, StageKind kind, PageSetup setup) => Detached.Run(() => StagePage.OpenAsync(process, kind, setup, preparePage));

    private StagePage? TakeIdle(StageKind kind, PageSetup setup)
    {
        lock (_gate)
        {
            var page = _idle.Find(candidate => candidate.Kind == kind && candidate.Setup == setup)
                ?? _idle.Find(candidate => candidate.Kind == kind && candidate.Setup.SharesContextWith(setup));
            return page is not null && _idle.Remove(page) ? page : null;
        }
    }

    private Task<BrowserProcess> CurrentProcessAsync()
    {
        lock (_gate)
        {
            if (_process is { IsCompletedSuccessfully: true, Result: { IsAlive: false } dead })
            {
                Close(dead);
                _process = Detached.Run(BrowserProcess.StartAsync);
            }

            return _process;
        }
    }

    private void Close(IAsyncDisposable resource) => Track(resource.DisposeAsync().AsTask());

    private void Track(Task work)
    {
        _background[work] = true;
        _ = work.ContinueWith(ended => _background.TryRemove(ended, out _), TaskScheduler.Default);
    }
}
