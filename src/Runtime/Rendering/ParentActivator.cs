namespace StoryGen.Rendering;

/// <summary>Hands Blazor the instance that a run's story was evaluated on, where it would make a new one.</summary>
internal sealed class ParentActivator(IComponent parent, IComponentActivator others) : IComponentActivator
{
    public static void Add(IServiceCollection services, IComponent? parent)
    {
        if (parent is not null)
        {
            PlainActivator.Decorate(services, others => new ParentActivator(parent, others));
        }
    }

    public IComponent CreateInstance(Type componentType) =>
        componentType == parent.GetType() ? parent : others.CreateInstance(componentType);
}
