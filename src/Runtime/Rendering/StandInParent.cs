namespace StoryGen.Rendering;

/// <summary>
/// Receives the callbacks of a story that has no real parent, and renders when a <see cref="ComponentBase"/> would.
/// </summary>
internal sealed class StandInParent(Action render) : IHandleEvent
{
    public Task HandleEventAsync(EventCallbackWorkItem item, object? arg)
    {
        var handling = item.InvokeAsync(arg);
        var isOver = handling.IsCompletedSuccessfully || handling.IsCanceled;
        render();
        return isOver ? Task.CompletedTask : RenderAfterAsync(handling);
    }

    private async Task RenderAfterAsync(Task handling)
    {
        try
        {
            await handling;
        }
        catch (OperationCanceledException) when (handling.IsCanceled)
        {
            return;
        }

        render();
    }
}
