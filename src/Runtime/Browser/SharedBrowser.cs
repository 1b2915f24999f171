namespace StoryGen.Browser;

/// <summary>The browser of a pool. It is started at once, and again whenever it has died.</summary>
internal sealed class SharedBrowser(IBrowserLauncher launcher) : IAsyncDisposable
{
    private readonly Lock _gate = new();
    private Task<BrowserProcess> _process = Detached.Run(launcher.LaunchAsync);
    private Task _closingDead = Task.CompletedTask;
    private bool _hasStarted;

    public Task<BrowserProcess> GetAsync()
    {
        lock (_gate)
        {
            if (_process is { IsCompletedSuccessfully: true, Result: { IsAlive: false } dead })
            {
                (_hasStarted, _closingDead) = (true, Task.WhenAll(_closingDead, dead.DisposeAsync().AsTask()));
                _process = Detached.Run(launcher.LaunchAsync);
            }
            else if (_process.IsFaulted && _hasStarted)
            {
                // One that has never started is missing or broken, and trying it for every test would only take time.
                _process = Detached.Run(launcher.LaunchAsync);
            }

            return _process;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_process, _closingDead).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (_process.IsCompletedSuccessfully)
        {
            await _process.Result.DisposeAsync();
        }
    }
}
