using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Routing;

namespace StoryGen.Rendering;

/// <summary>
/// One mount of a story. It renders the decorators, tells the slots inside them when to render, and plays the router.
/// </summary>
internal sealed class StoryView : IComponent, IHandleAfterRender, IDisposable
{
    private readonly Queue<Action> _due = new();
    private RenderHandle _handle;
    private Dictionary<string, object?>? _routeValues;
    private bool _isQueued;
    private bool _wasShown;

    [Parameter]
    public required StoryTree Tree { get; set; }

    [Parameter]
    public required StoryContext Context { get; set; }

    public Dispatcher Dispatcher => _handle.Dispatcher;

    /// <summary>A decorator may show the story any number of times.</summary>
    public List<StorySlot> Slots { get; } = [];

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    public void Attach(RenderHandle renderHandle) => _handle = renderHandle;

    public Task SetParametersAsync(ParameterView parameters)
    {
        if (_routeValues is null)
        {
            parameters.SetParameterProperties(this);
            Tree.OnMounted(this);
            Navigation.LocationChanged += OnLocationChanged;
            _routeValues = MatchRoute() ?? [];
        }

        Refresh();
        return Task.CompletedTask;
    }

    /// <summary>
    /// The slots go first. A component that called back renders next, and if its new value were still on its way
    /// through the decorators, it would put the old one back into the input that is being typed in.
    /// </summary>
    public void Refresh()
    {
        Dispatcher.AssertAccess();
        foreach (var slot in Slots.Where(slot => !slot.IsQueued))
        {
            _due.Enqueue(slot.Queue);
        }

        if (_due.Count > 0 || !_isQueued)
        {
            _due.Enqueue(Queue);
        }

        QueueDue();
    }

    public void RenderStory(RenderTreeBuilder builder)
    {
        // Outside a batch the first slot renders at once, and the rest must join the batch that it starts.
        QueueDue();
        Tree.RenderStory(builder, Context, _routeValues!);
    }

    // A real parent renders only once itself, and Blazor tells it of that one.
    public Task OnAfterRenderAsync()
    {
        (var isFirst, _wasShown) = (!_wasShown, true);
        return isFirst ? Task.CompletedTask : Tree.AfterRenderAsync();
    }

    public void Dispose()
    {
        Navigation.LocationChanged -= OnLocationChanged;
        Tree.OnUnmounted(this);
    }

    private void QueueDue()
    {
        while (_due.TryDequeue(out var queue))
        {
            queue();
        }
    }

    private void Queue()
    {
        _isQueued = true;
        _handle.Render(builder =>
        {
            _isQueued = false;
            Tree.Decorate(RenderSlot, Context)(builder);
        });
    }

    private void RenderSlot(RenderTreeBuilder builder)
    {
        builder.OpenComponent<StorySlot>(0);
        builder.AddComponentParameter(1, nameof(StorySlot.View), this);
        builder.CloseComponent();
    }

    private Dictionary<string, object?>? MatchRoute() => RouteValues.Match(Tree.ComponentType, new(Navigation.Uri));

    private void OnLocationChanged(object? sender, LocationChangedEventArgs args)
    {
        if (MatchRoute() is { } values)
        {
            _routeValues = values;
            Tree.RequestRefresh();
        }
    }
}
