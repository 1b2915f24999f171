namespace StoryGen.Server;

/// <summary>The root component of a warm page. It outlives the runs that it shows.</summary>
internal sealed class StageRoot(CircuitLink link) : IComponent
{
    private RenderHandle _handle;

    public void Attach(RenderHandle renderHandle) => _handle = renderHandle;

    public Task SetParametersAsync(ParameterView parameters)
    {
        link.Opened?.OnRootReady(this);
        return Task.CompletedTask;
    }

    public void Show(RenderFragment content) => _handle.Render(content);

    public void Clear() => _handle.Render(_ => { });
}
