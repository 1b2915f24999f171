using StoryGen.Stages;

namespace StoryGen.Tooling;

/// <summary>
/// A stage in a person's browser. Its loading is its own, so a story that is left meanwhile does not disturb it.
/// </summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The source has no timer, and abandoned code may still hold its token."
)]
internal sealed class LivePage : IStageBrowser
{
    /// <summary>A frame that is out of sight may never load.</summary>
    private static readonly TimeSpan LoadingGrace = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _closing = new();
    private readonly IStageSite _site;
    private readonly Action<Uri> _show;
    private readonly Action<string> _onClosed;
    private readonly Lazy<Task> _loading;
    private int _claimed;

    public LivePage(IStageProvider provider, string storage, Action<Uri> show, Action<string> onClosed)
    {
        (Provider, _show, _onClosed) = (provider, show, onClosed);
        Stage = (_site = provider.ReserveSite()).Open(this, new(storage));
        _loading = new(() => Stage.LoadAsync(_closing.Token));
    }

    public IStageProvider Provider { get; }

    public IBrowserStage Stage { get; }

    public LiveCookies Cookies { get; } = new();

    /// <summary>Whether the tool around it is on another site. Known once a browser has opened it.</summary>
    public bool IsInForeignFrame { get; set; }

    public Task Loaded => _loading.Value;

    /// <summary>Set by a stage that has no circuit to hear of <c>console.error</c> over.</summary>
    public Action<string>? OnLogged { get; private set; }

    /// <summary>True for the first browser that asks.</summary>
    public bool Claim() => Interlocked.Exchange(ref _claimed, 1) == 0;

    /// <summary>Lets a frame finish loading first, which would otherwise meet a 404 or a dead circuit.</summary>
    public async Task CloseAsync()
    {
        await Loaded.WaitAsync(LoadingGrace).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _onClosed(Stage.Id);
        Stage.Dispose();
        _site.Dispose();
        await _closing.CancelAsync();
    }

    public Task OpenAsync(Uri address)
    {
        _show(address);
        return Task.CompletedTask;
    }

    public void WatchScripts(Action<string, string> onUncaught, Action<string> onLogged) => OnLogged = onLogged;

    // The rest is up to the person.
    public Task WaitForDocumentAsync(bool complete) => Task.CompletedTask;

    // A frame keeps its entries in a list, which its reset has emptied.
    public Task<bool> ForgetHistoryAsync() => Task.FromResult(true);

    // Each visit has an origin of its own.
    public Task<bool> ForgetStorageAsync(Uri origin) => Task.FromResult(true);

    public void WatchAddress(Action<string> onArrived) { }

    public Task<string?> WaitForTextAsync(string script) => Task.FromResult<string?>(null);

    public Task LeaveAsync(Uri destination) => Task.CompletedTask;
}
