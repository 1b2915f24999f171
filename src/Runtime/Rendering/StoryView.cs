using Microsoft.AspNetCore.Components.Routing;

namespace StoryGen.Rendering;

/// <summary>One mount of a story. It plays the parent that owns the args, and the router.</summary>
internal sealed class StoryView : IComponent, IDisposable
{
    private RenderHandle _handle;
    private Dictionary<string, object?>? _routeValues;

    [Parameter]
    public required StoryTree Tree { get; set; }

    [Parameter]
    public required StoryContext Context { get; set; }

    public Dispatcher Dispatcher => _handle.Dispatcher;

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

    public void Refresh() => _handle.Render(Tree.Decorated(Context, () => _routeValues ?? []));

    public void Dispose()
    {
        Navigation.LocationChanged -= OnLocationChanged;
        Tree.OnUnmounted(this);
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
