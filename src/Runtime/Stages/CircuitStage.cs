using StoryGen.Browser;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Waiting;

namespace StoryGen.Stages;

/// <summary>One document with one circuit, whose root component is swapped from run to run.</summary>
internal sealed class CircuitStage(StoryHost host, IStageBrowser browser) : HostedStage(host), IBrowserStage
{
    private readonly TaskCompletionSource<StageCircuit> _opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _hasStrayError;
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
        await (await Task.WhenAny(connecting, Lost).WaitAsync(cancellationToken) == connecting
            ? connecting
            : throw new StoryException("The page lost its connection to Blazor while it was loading."));
    }

    public async Task BeginAsync(Scene scene)
    {
        Scene = scene;
        Circuit?.Activity.ForgetFlows();
        if (Lost.IsCompleted)
        {
            OnLost();
        }

        (string Url, string Layout, string Language) wanted = (scene.Navigation.Uri, scene.Layout, scene.Locale);
        if (wanted != _shown)
        {
            _shown = wanted;
            await (await _opened.Task).JS.InvokeVoidAsync("storygen.prepare", scene.Journal.CancellationToken, wanted.Url, wanted.Layout, wanted.Language);
        }
    }

    public Task MountAsync() => OnCircuitAsync((circuit, root, scene) =>
    {
        StoryWatch.BeginLoading();
        circuit.Renderer.UseServices(new LayeredServices(scene.Services, circuit.Services));
        root.Show(scene.CreateMount());
    });

    public Task RefreshAsync() => OnCircuitAsync((_, _, scene) => scene.Refresh());

    public async Task SettleAsync(Patience patience) => await SettleAsync(await _opened.Task, patience);

    public async Task UnmountAsync(Patience patience)
    {
        var disposing = false;
        await OnCircuitAsync((circuit, root, _) =>
        {
            root.Clear();
            disposing = circuit.Lifecycles.Length > 0;
        });
        if (disposing)
        {
            await SettleAsync(patience);
        }
    }

    public async Task<PageVerdict> ResetAsync()
    {
        if (Lost.IsCompleted)
        {
            return new(PageNeed.NewContext);
        }

        var (circuit, unfinished) = (await _opened.Task, 0);
        await circuit.InvokeAsync(() => circuit.Renderer.UseServices(null));
        var verdict = await circuit.JS.InvokeAsync<PageVerdict>("storygen.reset");
        await circuit.InvokeAsync(() => unfinished = circuit.Lifecycles.Length);
        Scene = null;
        if (verdict.HasHistory && !await browser.ForgetHistoryAsync())
        {
            return new(PageNeed.NewContext, "the history grew");
        }

        return verdict.Or(unfinished > 0 ? new(PageNeed.NewDocument, "a lifecycle method never ended")
            : circuit.HasFaulted ? new(PageNeed.NewDocument, "work left by an earlier test failed")
            : _hasStrayError ? new(PageNeed.NewDocument, "a script failed")
            : PageVerdict.Clean);
    }

    public async Task UndoAsync() => await (await _opened.Task).JS.InvokeVoidAsync("storygen.undo");

    [JSInvokable]
    public void OnScriptError(string message, string? stack)
    {
        _hasStrayError = true;
        Scene?.OnScriptError(message, stack);
    }

    [JSInvokable]
    public Task OnNavigate(string url, bool isLink, bool replaces) => Scene?.Navigation.FromBrowserAsync(url, isLink, replaces) ?? Task.CompletedTask;

    /// <summary>Waits for the browser to connect, then records the page as it is: the state that each reset returns to.</summary>
    private async Task ConnectAsync(CancellationToken cancellationToken)
    {
        await browser.OpenAsync(Address);
        var circuit = await _opened.Task;
        await circuit.Root;
        await circuit.JS.InvokeVoidAsync("storygen.whenLoaded", cancellationToken);
        await circuit.Settler.SettleAsync(patience: null, onPause: null, cancellationToken);
        if (await circuit.JS.InvokeAsync<string?>("storygen.attach", cancellationToken, DotNetObjectReference.Create(this)) is { } error)
        {
            throw new StoryException($"A script failed while the page was loading, before any story. Check the preview's Scripts and the JS initializers.{Environment.NewLine}{error}");
        }
    }

    private async Task OnCircuitAsync(Action<StageCircuit, StageRoot, Scene> work)
    {
        var circuit = await _opened.Task;
        var root = await circuit.Root;
        await (Scene is { } scene ? circuit.InvokeAsync(() => work(circuit, root, scene)) : Task.CompletedTask);
    }

    private void OnLost()
    {
        _lost.TrySetResult();
        Journal?.Errors.AbortForLostCircuit();
    }
}
