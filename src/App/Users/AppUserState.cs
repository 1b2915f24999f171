using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>
/// Shows a story's user to the components of an app whose own provider looks elsewhere than at the request, such as in
/// the browser's storage.
/// </summary>
internal static class AppUserState
{
    private static readonly object OwnKey = new();

    public static void Add(IServiceCollection services, RunUser user)
    {
        if (
            Decoration.Find<AuthenticationStateProvider>(services) is not { } own
            || UserState.RepeatsRequest(own.ImplementationType)
        )
        {
            return;
        }

        // An app may register its provider's class, or an interface of it, as a cast of the provider.
        foreach (
            var (index, alias) in services
                .Index()
                .Where(service => MayBeAlias(service.Item, own.ImplementationType))
                .ToArray()
        )
        {
            services[index] = new(
                alias.ServiceType,
                scope => alias.ImplementationFactory!(new WithOwnProvider(scope)),
                alias.Lifetime
            );
        }

        services.Add(
            own.ImplementationInstance is { } instance
                ? new(own.ServiceType, OwnKey, instance)
                : new(
                    own.ServiceType,
                    OwnKey,
                    (scope, _) =>
                        own.ImplementationFactory?.Invoke(scope)
                        ?? ActivatorUtilities.CreateInstance(scope, own.ImplementationType!),
                    own.Lifetime
                )
        );
        services.Add(
            new(
                own.ServiceType,
                scope =>
                    Own(scope) is var provider && UserState.RepeatsRequest(provider.GetType())
                        ? provider
                        : new ProviderReplacedByUser(user.Current!),
                own.Lifetime
            )
        );
    }

    private static AuthenticationStateProvider Own(IServiceProvider scope) =>
        scope.GetRequiredKeyedService<AuthenticationStateProvider>(OwnKey);

    private static bool MayBeAlias(ServiceDescriptor service, Type? provider) =>
        service is { IsKeyedService: false, ImplementationFactory: not null }
        && (
            service.ServiceType.IsSubclassOf(typeof(AuthenticationStateProvider))
            || provider?.GetInterfaces().Contains(service.ServiceType) == true
        );

    /// <summary>Named for the message of a cast that fails.</summary>
    private sealed class ProviderReplacedByUser(ClaimsPrincipal user) : UserState(user);

    private sealed class WithOwnProvider(IServiceProvider scope) : IKeyedServiceProvider
    {
        public object? GetService(Type serviceType) =>
            serviceType == typeof(AuthenticationStateProvider) ? Own(scope) : scope.GetService(serviceType);

        public object? GetKeyedService(Type serviceType, object? serviceKey) =>
            ((IKeyedServiceProvider)scope).GetKeyedService(serviceType, serviceKey);

        public object GetRequiredKeyedService(Type serviceType, object? serviceKey) =>
            scope.GetRequiredKeyedService(serviceType, serviceKey);
    }
}
