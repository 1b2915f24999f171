using Microsoft.AspNetCore.Components.Routing;

namespace StoryGen.Stages;

/// <summary>What components resolve from: the run's container first, then the framework's scope.</summary>
internal sealed class LayeredServices(IServiceProvider run, IServiceProvider framework)
    : IKeyedServiceProvider,
        IServiceProviderIsKeyedService
{
    public object? GetService(Type serviceType) =>
        serviceType == typeof(IServiceProvider)
        || serviceType == typeof(IServiceProviderIsService)
        || serviceType == typeof(IServiceProviderIsKeyedService)
            ? this
        // It would tell a story's Router that the host's own page has matched.
        : serviceType == typeof(IRoutingStateProvider) ? null
        : run.GetService(serviceType) ?? framework.GetService(serviceType);

    public object? GetKeyedService(Type serviceType, object? serviceKey) =>
        serviceKey is null
            ? GetService(serviceType)
            : ((IKeyedServiceProvider)run).GetKeyedService(serviceType, serviceKey);

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey) =>
        GetKeyedService(serviceType, serviceKey) ?? run.GetRequiredKeyedService(serviceType, serviceKey);

    public bool IsService(Type serviceType) =>
        new[] { run, framework }.Any(services =>
            services.GetRequiredService<IServiceProviderIsService>().IsService(serviceType)
        );

    public bool IsKeyedService(Type serviceType, object? serviceKey) =>
        run.GetRequiredService<IServiceProviderIsKeyedService>().IsKeyedService(serviceType, serviceKey);
}
