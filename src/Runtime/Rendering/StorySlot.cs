using Microsoft.AspNetCore.Components.Rendering;

namespace StoryGen.Rendering;

/// <summary>
/// Where the decorators show the story. It renders when the story's parent does, whatever they do, as a page does
/// inside its layout.
/// </summary>
internal sealed class StorySlot : IComponent, IDisposable
{
    private RenderHandle _handle;
    private OrderedDictionary<string, object?>? _shownArgs;

    [Parameter]
    public required StoryView View { get; set; }

    public bool IsQueued { get; private set; }

    public void Attach(RenderHandle renderHandle) => _handle = renderHandle;

    public Task SetParametersAsync(ParameterView parameters)
    {
        if (View is null)
        {
            parameters.SetParameterProperties(this);
            View!.Slots.Add(this);
        }

        // A decorator may change args as it renders.
        if (
            !IsQueued
            && (
                _shownArgs is null
                || _handle.IsRenderingOnMetadataUpdate
                || !AreSame(_shownArgs, View.Context.Args.Snapshot())
            )
        )
        {
            Queue();
        }

        return Task.CompletedTask;
    }

    public void Queue()
    {
        IsQueued = true;
        _handle.Render(Render);
    }

    public void Dispose() => View.Slots.Remove(this);

    private static bool AreSame(OrderedDictionary<string, object?> shown, OrderedDictionary<string, object?> args) =>
        shown.Count == args.Count
        && shown.Values.Zip(args.Values).All(pair => ArgBinder.IsSame(pair.First, pair.Second));

    private void Render(RenderTreeBuilder builder)
    {
        IsQueued = false;
        View.RenderStory(builder);
        _shownArgs = View.Context.Args.Snapshot();
    }
}
