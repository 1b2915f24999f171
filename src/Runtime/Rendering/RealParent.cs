using Microsoft.AspNetCore.Components.Rendering;
using StoryGen.Infrastructure;

namespace StoryGen.Rendering;

/// <summary>
/// A run's instance of its stories class, as a component. Tests hold on to it, so each mount takes it over from the one
/// before.
/// </summary>
internal sealed class RealParent(IStoryParent instance, Action render)
{
    private readonly ComponentReset _reset = new(instance);
    private ParentMount? _mount;

    public RenderFragment Around(RenderFragment content) =>
        builder =>
        {
            builder.OpenComponent<ParentMount>(0);
            builder.AddComponentParameter(1, nameof(ParentMount.Parent), this);
            builder.AddComponentParameter(2, nameof(ParentMount.Content), content);
            builder.CloseComponent();
        };

    private void Attach(RenderTreeBuilder builder, RenderFragment content)
    {
        _reset.Apply();
        instance.Connect(content, render);
        Render(builder);
    }

    private void Render(RenderTreeBuilder builder)
    {
        builder.OpenComponent(0, instance.GetType());
        builder.AddComponentReferenceCapture(1, made =>
        {
            if (made != instance)
            {
                throw new StoryException(
                    $"The renderer made its own {TypeNames.Of(instance.GetType().BaseType!)}, which the story does "
                        + "not see. Render with the services that were given to PrepareAsync, and register an "
                        + "IComponentActivator before that call."
                );
            }
        });
        builder.CloseComponent();
    }

    /// <summary>The instance's place in one mount.</summary>
    private sealed class ParentMount : IComponent, IDisposable
    {
        private RenderHandle _handle;
        private bool _hasParent;
        private bool _hasEnded;

        [Parameter]
        public required RealParent Parent { get; set; }

        [Parameter]
        public required RenderFragment Content { get; set; }

        public void Attach(RenderHandle renderHandle) => _handle = renderHandle;

        public async Task SetParametersAsync(ParameterView parameters)
        {
            if (Parent is not null)
            {
                // Hot reload reaches a component only through its ancestors.
                Show(_hasParent ? Parent.Render : _ => { });
                return;
            }

            parameters.SetParameterProperties(this);

            // The request before a static page's form post or redirect may not have ended yet.
            if (Interlocked.Exchange(ref Parent!._mount, this) is { } earlier)
            {
                await earlier._handle.Dispatcher.InvokeAsync(earlier.ReleaseParent);
            }

            _hasParent = true;
            Show(builder => Parent.Attach(builder, Content));
        }

        public void Dispose() => _hasEnded = true;

        private void ReleaseParent()
        {
            Show(_ => { });
            _hasEnded = true;
        }

        private void Show(RenderFragment content)
        {
            if (!_hasEnded)
            {
                _handle.Render(content);
            }
        }
    }
}
