using Microsoft.AspNetCore.Components.Rendering;
using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>A run's story as a Blazor tree, from one mount to the next.</summary>
internal sealed class StoryTree(StoryInstance instance) : IStoryTree
{
    private volatile StoryView? _view;

    public Type ComponentType => instance.Story.ComponentType;

    public object? Component { get; private set; }

    public Dispatcher? Dispatcher => _view?.Dispatcher;

    private ArgBinder Binder => field ??= new(instance.Story, instance.Args, RequestRefresh);

    public OrderedDictionary<string, object?> BindArgs()
    {
        instance.BindSpies();
        return Binder.Bind();
    }

    public void VerifyNoArgIgnored() => Binder.VerifyNoneIgnored();

    /// <summary>Renders again, if the story is mounted. Call it on the dispatcher.</summary>
    public void Refresh() => _view?.Refresh();

    /// <summary>The same, from any thread.</summary>
    public void RequestRefresh() => instance.Journal.Errors.Watch(Dispatcher?.InvokeAsync(Refresh) ?? Task.CompletedTask);

    /// <summary>Lets the component be collected, with any task that it kept and never awaited.</summary>
    public void ForgetComponent() => Component = null;

    public void OnMounted(StoryView view) => _view = view;

    public void OnUnmounted(StoryView view) => Interlocked.CompareExchange(ref _view, null, view);

    /// <summary>Each decorator is called as it renders, outermost first, so it can change the args of what it wraps.</summary>
    public RenderFragment Decorated(StoryContext context, Func<Dictionary<string, object?>> routeValues) =>
        instance.Story.Decorators.Aggregate<Decorator<StoryContext>, RenderFragment>(
            builder => RenderStory(builder, context, routeValues()),
            (inner, decorate) => builder => builder.AddContent(0, decorate(inner, context)));

    private void RenderStory(RenderTreeBuilder builder, StoryContext context, Dictionary<string, object?> routeValues)
    {
        if (instance.Story.Render is { } render)
        {
            builder.AddContent(0, render(context));
            return;
        }

        var args = BindArgs();
        builder.OpenComponent(1, ComponentType);
        foreach (var (name, value) in routeValues.Where(route => !args.ContainsKey(route.Key)).Concat(args))
        {
            builder.AddComponentParameter(2, name, value);
        }

        builder.AddComponentReferenceCapture(3, component => Component = component);
        builder.CloseComponent();
    }
}
