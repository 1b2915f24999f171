using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Http;
using Microsoft.JSInterop;
using StoryGen.Journal;
using StoryGen.Running;
using StoryGen.Stages;

namespace StoryGen.Server;

/// <summary>Ties a Blazor circuit to its stage, and makes all that the browser sends part of the run on stage.</summary>
internal sealed class StageCircuit(StoryHost host, IHttpContextAccessor http, IServiceProvider services, IJSRuntime js) : CircuitHandler
{
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Closed => _closed.Task;

    public Stage? Stage { get; private set; }

    public IServiceProvider Services => services;

    public IJSRuntime JS => js;

    public BlazorInternals Renderer { get; private set; } = null!;

    public Settler Settler { get; private set; } = null!;

    /// <summary>Whether the renderer has met an exception that would have closed a circuit of the real app.</summary>
    public bool HasFaulted { get; private set; }

    public ComponentActivity Activity { get; } = new();

    public override Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        // A workbench frame can be replaced while it loads. Its circuit stays empty, since failing it raises script errors.
        Stage = host.Find(http.HttpContext?.Request.Query["stage"]);
        if (Stage is null)
        {
            return Task.CompletedTask;
        }

        Renderer = BlazorInternals.Of(circuit, OnUnhandled);
        Settler = new(this, SentMessages.Of(http.HttpContext!));
        Stage.OnCircuitOpened(this);
        return Task.CompletedTask;
    }

    public override Task OnConnectionDownAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        if (Stage?.Circuit == this)
        {
            Stage.OnCircuitLost();
        }

        return Task.CompletedTask;
    }

    public override Task OnCircuitClosedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        _closed.TrySetResult();
        return Task.CompletedTask;
    }

    public override Func<CircuitInboundActivityContext, Task> CreateInboundActivityHandler(Func<CircuitInboundActivityContext, Task> next) => async context =>
    {
        Stage?.Run?.Enter();
        Activity.Enter();

        // Blazor queues an event but takes a render's confirmation at once, which can then remove the earlier event's handler.
        await (Renderer?.Dispatcher.InvokeAsync(() => next(context)) ?? next(context));
    };

    /// <summary>Runs on the renderer's dispatcher, as part of <paramref name="run"/>.</summary>
    public async Task InvokeAsync(StoryRun run, Action work)
    {
        run.Enter();
        Activity.Enter();
        await Renderer.Dispatcher.InvokeAsync(work);
    }

    private void OnUnhandled(Exception error)
    {
        HasFaulted = true;
        (StrayExceptions.OriginOf(error) ?? Stage?.Run)?.Errors.Abort(error);
    }
}
