namespace StoryGen.Rendering;

/// <summary>
/// Makes components as Blazor does when no activator is registered, so that ours have one to fall back on.
/// </summary>
internal sealed class PlainActivator(IServiceProvider scope) : IComponentActivator
{
    public static void Decorate(IServiceCollection services, Func<IComponentActivator, IComponentActivator> decorate)
    {
        services.TryAddScoped<IComponentActivator, PlainActivator>();
        Decoration.Add(services, decorate);
    }

    public IComponent CreateInstance(Type componentType) =>
        (IComponent)
            ActivatorUtilities.CreateInstance(scope.GetService<ComponentServices>()?.Invoke() ?? scope, componentType);
}

/// <summary>Gives what components resolve from, on a stage where that is more than the run's container.</summary>
internal delegate IServiceProvider ComponentServices();
