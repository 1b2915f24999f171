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

    private ArgBinder Binder =>
        field ??= new(
            instance.Story,
            instance.Args,
            new(
                instance.Args,
                (IHandleEvent?)instance.Story.Parent ?? new StandInParent(RefreshAfterCallback),
                RequestRefresh
            )
        );

    private RealParent? Parent => field ??= instance.Story.Parent is { } parent ? new(parent, Refresh) : null;

    public OrderedDictionary<string, object?> BindArgs()
    {
        instance.BindSpies();
        Binder.SyncModels();
        return Binder.Bind();
    }

    public void VerifyNoArgIgnored() => Binder.VerifyNoneIgnored();

    /// <summary>Renders again, if the story is mounted. Call it on the dispatcher.</summary>
    public void Refresh() => _view?.Refresh();

    /// <summary>The same, from any thread.</summary>
    public void RequestRefresh() =>
        instance.Journal.Errors.Watch(Dispatcher?.InvokeAsync(Refresh) ?? Task.CompletedTask);

    /// <summary>Lets the component be collected, with any task that it kept and never awaited.</summary>
    public void ForgetComponent() => Component = null;

    public void OnMounted(StoryView view) => _view = view;

    public void OnUnmounted(StoryView view) => Interlocked.CompareExchange(ref _view, null, view);

    /// <summary>The story inside its decorators, and those inside its real parent if it has one.</summary>
    public RenderFragment Mount(StoryContext context)
    {
        return Parent?.Around(View) ?? View;

        void View(RenderTreeBuilder builder)
        {
            builder.OpenComponent<StoryView>(0);
            builder.AddComponentParameter(1, nameof(StoryView.Tree), this);
            builder.AddComponentParameter(2, nameof(StoryView.Context), context);
            builder.CloseComponent();
        }
    }

    public Task AfterRenderAsync() => instance.Story.Parent?.OnAfterRenderAsync() ?? Task.CompletedTask;

    /// <summary>
    /// Each decorator is called as it renders, outermost first, so it can change the args of what it wraps.
    /// </summary>
    public RenderFragment Decorate(RenderFragment story, StoryContext context) =>
        instance.Story.Decorators.Aggregate(story, (inner, decorate) =>
            builder => builder.AddContent(0, decorate(inner, context))
        );

    public void RenderStory(RenderTreeBuilder builder, StoryContext context, Dictionary<string, object?> routeValues)
    {
        if (instance.Story.Render is { } render)
        {
            // Now, since child content reads t.Attributes later, which would look like a decorator's change of args.
            instance.BindSpies();
            Binder.SyncModels();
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

    // Blazor refuses a callback from outside its dispatcher. Stories that are not strict have always been let off.
    private void RefreshAfterCallback()
    {
        if (instance.Story.IsStrict || Dispatcher?.CheckAccess() != false)
        {
            Refresh();
        }
        else
        {
            RequestRefresh();
        }
    }
}
