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
        if (Find<TService>(services) is { } own)
        {
            services.Add(
                new(
                    typeof(TService),
                    scope =>
                        wrap(
                            (TService)(
                                own.ImplementationInstance
                                ?? own.ImplementationFactory?.Invoke(scope)
                                ?? ActivatorUtilities.CreateInstance(scope, own.ImplementationType!)
                            )
                        ),
                    own.Lifetime
                )
            );
        }
    }
}
