namespace StoryGen.Primitives;

/// <summary>Puts a wrapper around a service that someone else has registered.</summary>
internal static class Decoration
{
    /// <summary>The registration that a container would use.</summary>
    public static ServiceDescriptor? Find<TService>(IServiceCollection services) =>
        services.LastOrDefault(service => service.ServiceType == typeof(TService) && !service.IsKeyedService);

    /// <summary>Does nothing if there is no such service.</summary>
    public static void Add<TService>(IServiceCollection services, Func<TService, TService> wrap)
        where TService : class
    {
        // A container disposes what a factory gives it, and an instance is its maker's to dispose.
        var own = Find<TService>(services);
        if (own?.ImplementationInstance is TService instance)
        {
            services.AddSingleton(wrap(instance));
        }
        else if (own is not null)
        {
            services.Add(new(typeof(TService), scope => wrap((TService)Create(own, scope)), own.Lifetime));
        }
    }

    public static object Create(ServiceDescriptor service, IServiceProvider scope) =>
        service.ImplementationInstance
        ?? service.ImplementationFactory?.Invoke(scope)
        ?? ActivatorUtilities.CreateInstance(scope, service.ImplementationType!);
}
