namespace StoryGen.Rendering;

/// <summary>Hands Blazor the instance that a run's story was evaluated on, where it would make a new one.</summary>
internal sealed class ParentActivator(IComponent parent, Func<Type, IComponent> createOther) : IComponentActivator
{
    public static void Add(IServiceCollection services, IComponent? parent)
    {
        if (parent is not null)
        {
            Decoration.Add<IComponentActivator>(services, other => new ParentActivator(parent, other.CreateInstance));
            services.TryAddScoped<IComponentActivator>(scope => new ParentActivator(parent, type => (IComponent)ActivatorUtilities.CreateInstance(scope, type)));
        }
    }

    public IComponent CreateInstance(Type componentType) => componentType == parent.GetType() ? parent : createOther(componentType);
}
