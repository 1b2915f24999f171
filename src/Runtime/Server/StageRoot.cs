using Microsoft.AspNetCore.Components;
using StoryGen.Rendering;
using StoryGen.Running;
using StoryGen.Stages;

namespace StoryGen.Server;

/// <summary>The root component of a warm page. It outlives the runs that it shows.</summary>
internal sealed class StageRoot(StageCircuit circuit) : IComponent
{
    private RenderHandle _handle;

    public void Attach(RenderHandle renderHandle) => _handle = renderHandle;

    public Task SetParametersAsync(ParameterView parameters)
    {
        (circuit.Stage as CircuitStage)?.OnRootReady(circuit, this);
        return Task.CompletedTask;
    }

    /// <summary>A new key each time, so that nothing of an earlier mount is reused.</summary>
    public void Show(StoryRun run) => _handle.Render(RunBoundary.For(run, key: new object()));

    public void Clear() => _handle.Render(_ => { });
}
