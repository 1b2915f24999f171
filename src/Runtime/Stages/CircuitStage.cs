using StoryGen.Browser;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Waiting;

namespace StoryGen.Stages;

/// <summary>One document with one circuit, whose root component is swapped from run to run.</summary>
internal sealed class CircuitStage(StoryHost host, IStageBrowser browser) : HostedStage(host), IBrowserStage
{
    private readonly TaskCompletionSource<StageCircuit> _opened = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private readonly TaskCompletionSource _lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _hasScriptFailed;
    private (string Url, string Layout, string Language)? _shown;

    public Task Lost => _lost.Task;

    public bool IsReusable => !Lost.IsCompleted;

    public override Task ServeAsync(HttpContext context) => PageContent.ServeInteractiveAsync(context, Id);

    public override void OnCircuitOpened(StageCircuit circuit)
    {
        if (Circuit is null)
        {
            circuit.Lost += OnLost;
            circuit.Renderer.RenderAllOnServer();
            _opened.TrySetResult(Circuit = circuit);
        }
    }

    public async Task LoadAsync(CancellationToken cancellationToken)
    {
        var connecting = ConnectAsync(cancellationToken);
        await (
            await Task.WhenAny(connecting, Lost).WaitAsync(cancellationToken) == connecting
                ? connecting
                : throw new StoryException("The page lost its connection to Blazor while it was loading.")
        );
    }

    public async Task BeginAsync(StagedStory staged)
    {
        Story = staged;
        Circuit?.Activity.ForgetCalls();
        if (Lost.IsCompleted)
        {
            OnLost();
        }

        (string Url, string Layout, string Language) wanted = (staged.Navigation.Uri, staged.Layout, staged.Locale);
        if (wanted != _shown)
        {
            _shown = wanted;
            await (await _opened.Task).JS.InvokeVoidAsync(
                "storygen.prepare",
                staged.Journal.CancellationToken,
                wanted.Url,
                wanted.Layout,
                wanted.Language
            );
        }
    }

    public Task MountAsync() =>
        OnCircuitAsync(
            (circuit, root, staged) =>
            {
                using var scope = (RunScope.Current with { IsLoadingStory = true }).Enter();
                circuit.Renderer.UseServices(new LayeredServices(staged.Services, circuit.Services));
                root.Show(staged.CreateMount());
            }
        );

    public Task RefreshAsync() => OnCircuitAsync((_, _, staged) => staged.Refresh());

    public async Task SettleAsync(PageWait wait) =>
        await wait.UntilSettledAsync(new CircuitActivity(await _opened.Task, Story));

    public async Task UnmountAsync(PageWait wait)
    {
        var disposing = false;
        await OnCircuitAsync(
            (circuit, root, _) =>
            {
                root.Clear();
                disposing = circuit.Lifecycles.Length > 0;
            }
        );
        if (disposing)
        {
            await SettleAsync(wait);
        }
    }

    public async Task<PageState> ResetAsync()
    {
        if (Lost.IsCompleted)
        {
            return new() { IsDisconnected = true };
        }

        var (circuit, unfinished) = (await _opened.Task, 0);
        await circuit.InvokeAsync(() => circuit.Renderer.UseServices(null));
        var state = await circuit.JS.InvokeAsync<PageState>("storygen.reset");
        await circuit.InvokeAsync(() => unfinished = circuit.Lifecycles.Length);
        Story = null;
        return state with
        {
            KeepsHistory = state.KeepsHistory && !await browser.ForgetHistoryAsync(),
            HasUnfinishedLifecycle = unfinished > 0,
            HasCircuitFaulted = circuit.HasFaulted,
            HasScriptFailed = _hasScriptFailed,
        };
    }

    public async Task RemoveTracesAsync() => await (await _opened.Task).JS.InvokeVoidAsync("storygen.removeTraces");

    [JSInvokable]
    public void OnScriptError(string message, string? stack)
    {
        _hasScriptFailed = true;
        Story?.OnScriptError(message, stack);
    }

    [JSInvokable]
    public Task OnNavigate(string url, bool isLink, bool replaces) =>
        Story?.Navigation.FromBrowserAsync(url, isLink, replaces) ?? Task.CompletedTask;

    /// <summary>
    /// Waits for the browser to connect, then records the page as it is: the state that each reset returns to.
    /// </summary>
    private async Task ConnectAsync(CancellationToken cancellationToken)
    {
        await browser.OpenAsync(Address);
        var circuit = await _opened.Task;
        await circuit.Root;
        await circuit.JS.InvokeVoidAsync("storygen.whenLoaded", cancellationToken);
        await PageWait
            .ForEvents(RunJournal.ForSetUp(Id))
            .UntilSettledAsync(new CircuitActivity(circuit, staged: null))
            .WaitAsync(cancellationToken);
        var attached = await circuit.JS.InvokeAsync<AttachAnswer>(
            "storygen.attach",
            cancellationToken,
            DotNetObjectReference.Create(this)
        );
        if (!attached.SeesCalls || circuit.Sent.Count == 0)
        {
            throw Dependency.Blazor.Unsupported(
                "sends a circuit's messages in another way, so that they cannot be waited for"
            );
        }

        if (attached.Error is { } error)
        {
            throw new StoryException(
                "A script failed while the page was loading, before any story. "
                    + $"Check the preview's Scripts and the JS initializers.{Environment.NewLine}{error}"
            );
        }
    }

    private async Task OnCircuitAsync(Action<StageCircuit, StageRoot, StagedStory> work)
    {
        var circuit = await _opened.Task;
        var root = await circuit.Root;
        await (Story is { } staged ? circuit.InvokeAsync(() => work(circuit, root, staged)) : Task.CompletedTask);
    }

    private void OnLost()
    {
        _lost.TrySetResult();
        Journal?.Errors.AbortForLostCircuit();
    }

    private sealed record AttachAnswer(string? Error, bool SeesCalls);
}
