using Microsoft.AspNetCore.Components.Server.Circuits;

namespace StoryGen.Server;

/// <summary>An open circuit. All that happens on it is part of the run that its page shows.</summary>
internal sealed class StageCircuit
{
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<StageRoot> _root = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly WorkList _work = new();
    private readonly IHostedPage _page;

    public StageCircuit(Circuit circuit, IServiceProvider services, SentMessages sent, IHostedPage page)
    {
        (Services, JS, Sent, _page) = (services, services.GetRequiredService<IJSRuntime>(), sent, page);
        Renderer = BlazorInternals.Of(circuit, OnUnhandled);
    }

    /// <summary>Raised when the browser's connection has gone.</summary>
    public event Action? Lost;

    public Task Closed => _closed.Task;

    /// <summary>Completes only in a document that has a <see cref="StageRoot"/>.</summary>
    public Task<StageRoot> Root => _root.Task;

    public IServiceProvider Services { get; }

    public IJSRuntime JS { get; }

    public BlazorInternals Renderer { get; }

    public SentMessages Sent { get; }

    public ComponentActivity Activity { get; } = new();

    /// <summary>The lifecycle methods that have not ended. Read it on the dispatcher.</summary>
    public PendingWork[] Unfinished
    {
        get
        {
            Renderer.NoteWork(_work);
            return _work.Unfinished;
        }
    }

    /// <summary>The same, without what follows a render that the browser has yet to confirm.</summary>
    public PendingWork[] Lifecycles => [.. Unfinished.Where(work => work.Name != BlazorInternals.AfterRender)];

    /// <summary>Whether the renderer has met an exception that would have closed a circuit of the real app.</summary>
    public bool HasFaulted { get; private set; }

    /// <summary>Runs on the renderer's dispatcher, as part of the run.</summary>
    public async Task InvokeAsync(Func<Task> work)
    {
        using var scope = RunScope.Enter(_page.Journal, Activity);
        await Renderer.Dispatcher.InvokeAsync(() =>
        {
            Renderer.NoteWork(_work);
            return work();
        });
    }

    /// <inheritdoc cref="InvokeAsync(Func{Task})"/>
    public Task InvokeAsync(Action work) =>
        InvokeAsync(() =>
        {
            work();
            return Task.CompletedTask;
        });

    /// <summary>Completes once no component blocks the dispatcher.</summary>
    public Task ProbeAsync() => Renderer.Dispatcher.InvokeAsync(() => { });

    public void OnRootReady(StageRoot root) => _root.TrySetResult(root);

    public void OnLost() => Lost?.Invoke();

    public void OnClosed() => _closed.TrySetResult();

    private void OnUnhandled(Exception error)
    {
        HasFaulted = true;
        (StrayExceptions.OriginOf(error) ?? _page.Journal)?.Errors.Abort(error);
    }
}
