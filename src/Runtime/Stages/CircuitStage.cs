using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.JSInterop;
using StoryGen.Journal;
using StoryGen.Running;
using StoryGen.Server;

namespace StoryGen.Stages;

/// <summary>One document with one circuit, whose root component is swapped from run to run.</summary>
internal sealed class CircuitStage(string id, StoryHost host) : Stage(id, host)
{
    private readonly TaskCompletionSource<StageRoot> _root = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _hasStrayError;
    private (string Url, string Layout, string Language)? _shown;

    /// <summary>Whether the circuit has gone, so that no further run can use this stage.</summary>
    public bool IsLost { get; private set; }

    private StageCircuit Open => Circuit!;

    public override Task ServeAsync(HttpContext context)
    {
        context.Items[typeof(Stage)] = this;
        context.Response.Headers.CacheControl = "no-store";
        return new RazorComponentResult<StageDocument>().ExecuteAsync(context);
    }

    public override void OnCircuitOpened(StageCircuit circuit) => Circuit ??= circuit;

    public override void OnCircuitLost()
    {
        IsLost = true;
        _root.TrySetException(new StoryException("The page lost its connection to Blazor while it was loading."));
        Run?.Errors.AbortForLostCircuit();
    }

    public void OnRootReady(StageCircuit circuit, StageRoot root)
    {
        if (circuit == Circuit)
        {
            _root.TrySetResult(root);
        }
    }

    /// <summary>Waits for the browser to connect, then records the page as it is: the state that each reset returns to.</summary>
    public async Task ConnectAsync(CancellationToken cancellationToken)
    {
        await _root.Task.WaitAsync(cancellationToken);
        await Open.JS.InvokeVoidAsync("storygen.whenLoaded", cancellationToken);
        await Open.Settler.SettleAsync(waitForHandlers: true, cancellationToken);
        if (await Open.JS.InvokeAsync<string?>("storygen.attach", cancellationToken, DotNetObjectReference.Create(this)) is { } error)
        {
            throw new StoryException($"A script failed while the page was loading, before any story. Check the preview's Scripts and the JS initializers.{Environment.NewLine}{error}");
        }
    }

    public override async Task BeginAsync(StoryRun run)
    {
        Run = run;
        if (IsLost)
        {
            OnCircuitLost();
        }

        (string Url, string Layout, string Language) wanted = (run.Navigation.Uri, run.Story.Layout, run.Story.Locale);
        if (wanted != _shown)
        {
            _shown = wanted;
            await Open.JS.InvokeVoidAsync("storygen.prepare", run.CancellationToken, wanted.Url, wanted.Layout, wanted.Language);
        }
    }

    public override async Task MountAsync()
    {
        var (run, root) = (Run!, await _root.Task);
        await Open.InvokeAsync(run, () =>
        {
            Open.Renderer.UseServices(run.Services.ForComponents(Open.Services));
            Open.Renderer.PendingTasks();
            root.Show(run);
        });
    }

    public override Task RefreshAsync() => Run is { View: { } view } run ? Open.InvokeAsync(run, view.Refresh) : Task.CompletedTask;

    public override Task SettleAsync(bool waitForHandlers) => Open.Settler.SettleAsync(waitForHandlers, CancellationToken.None);

    public override async Task UnmountAsync()
    {
        var (root, disposing) = (await _root.Task, false);
        await Open.InvokeAsync(Run!, () =>
        {
            root.Clear();
            disposing = Open.Renderer.PendingTasks().Length > 0;
        });
        if (disposing)
        {
            await SettleAsync(waitForHandlers: true);
        }
    }

    public override async Task<PageVerdict> ResetAsync()
    {
        var unfinished = 0;
        await Open.InvokeAsync(Run!, () =>
        {
            Open.Renderer.UseServices(null);
            unfinished = Open.Renderer.PendingTasks().Length;
        });
        var verdict = await Open.JS.InvokeAsync<PageVerdict>("storygen.reset");
        Run = null;
        return verdict.Or(unfinished > 0 ? new(PageNeed.NewDocument, "a lifecycle method never ended")
            : Open.HasFaulted ? new(PageNeed.NewDocument, "work left by an earlier test failed")
            : _hasStrayError ? new(PageNeed.NewDocument, "a script failed")
            : PageVerdict.Clean);
    }

    [JSInvokable]
    public void OnScriptError(string message, string? stack)
    {
        _hasStrayError = true;
        Run?.Errors.AbortForScript(message, stack);
    }

    [JSInvokable]
    public Task OnNavigate(string url, bool isLink) => Run?.Navigation.FromBrowserAsync(url, isLink) ?? Task.CompletedTask;
}
