using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.Extensions.DependencyInjection;
using StoryGen.Running;

namespace StoryGen.Rendering;

/// <summary>A story inside its decorators. It plays the parent that owns the args.</summary>
internal sealed class StoryView : IComponent, IDisposable
{
    private RenderHandle _handle;
    private StoryRun _run = null!;
    private Dictionary<string, object?> _routeValues = [];

    [Inject]
    private IServiceProvider Services { get; set; } = null!;

    public Dispatcher Dispatcher => _handle.Dispatcher;

    private NavigationManager Navigation => field ??= Services.GetRequiredService<NavigationManager>();

    public static RenderFragment For(StoryRun run) => builder =>
    {
        builder.OpenComponent<StoryView>(0);
        builder.AddComponentParameter(1, nameof(StoryRun), run);
        builder.CloseComponent();
    };

    public void Attach(RenderHandle renderHandle) => _handle = renderHandle;

    public Task SetParametersAsync(ParameterView parameters)
    {
        if (_run is null)
        {
            _run = parameters.GetValueOrDefault<StoryRun>(nameof(StoryRun))!;
            _run.View = this;
            Navigation.LocationChanged += OnLocationChanged;
            MatchRoute();
        }

        Refresh();
        return Task.CompletedTask;
    }

    public void Refresh() => _handle.Render(_run.Story.Decorators.Aggregate<Decorator<StoryContext>, RenderFragment>(
        RenderStory,

        // Each decorator is called as it renders, outermost first, so it can change the args of what it wraps.
        (inner, decorate) => builder => builder.AddContent(0, decorate(inner, _run.Context))));

    /// <summary>The same, from any thread.</summary>
    public void RequestRefresh() => _run.Errors.Watch(Dispatcher.InvokeAsync(Refresh));

    public void Dispose()
    {
        Navigation.LocationChanged -= OnLocationChanged;
        if (_run.View == this)
        {
            _run.View = null;
        }
    }

    private void RenderStory(RenderTreeBuilder builder)
    {
        if (_run.Story.Render is { } render)
        {
            builder.AddContent(0, render(_run.Context));
            return;
        }

        var args = _run.Binder.Bind();
        builder.OpenComponent(1, _run.Story.ComponentType);
        foreach (var (name, value) in _routeValues.Where(route => !args.ContainsKey(route.Key)).Concat(args))
        {
            builder.AddComponentParameter(2, name, value);
        }

        builder.AddComponentReferenceCapture(3, component => _run.Component = component);
        builder.CloseComponent();
    }

    private bool MatchRoute()
    {
        var values = RouteValues.Match(_run.Story.ComponentType, new(Navigation.Uri));
        _routeValues = values ?? _routeValues;
        return values is not null;
    }

    private void OnLocationChanged(object? sender, LocationChangedEventArgs args)
    {
        if (MatchRoute())
        {
            RequestRefresh();
        }
    }
}
