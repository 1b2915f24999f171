using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.Extensions.Hosting;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>
/// Blazor's own services belong to a circuit or a request. A story that is shown alone gets those of StoryGen's page.
/// </summary>
internal static class BlazorServices
{
    private static readonly Lazy<HashSet<(Type, object?)>> OfBlazor = new(() =>
        [.. new ServiceCollection().AddRazorComponents().AddInteractiveServerComponents().Services.Select(Identity)]
    );

    /// <summary>The singletons stay, since the rest of <c>Program.cs</c> needs them to map its pages.</summary>
    public static void RemoveScoped(IServiceCollection services)
    {
        TestHosting.Remove(services, service => service.Lifetime == ServiceLifetime.Scoped && IsBlazors(service));
        services.AddScoped<IRazorComponentEndpointInvoker, NoPages>();
    }

    /// <summary>For a container that is no host's.</summary>
    public static IServiceCollection WithoutHost(IEnumerable<ServiceDescriptor> services)
    {
        Type[] ofHost = [typeof(IHostedService), typeof(IHost), typeof(IHostLifetime)];
        return new ServiceCollection().Add(
            services.Where(service =>
                service.IsKeyedService || !(ofHost.Contains(service.ServiceType) || IsBlazors(service))
            )
        );
    }

    private static bool IsBlazors(ServiceDescriptor service)
    {
        // Such a provider only repeats what its circuit or request tells it.
        if (service.ServiceType == typeof(AuthenticationStateProvider))
        {
            return service.ImplementationType?.IsAssignableTo(typeof(ServerAuthenticationStateProvider)) == true;
        }

        return service.ServiceType.Namespace is { } name
            && (
                name.StartsWith("Microsoft.AspNetCore.Components", StringComparison.Ordinal)
                || name == "Microsoft.JSInterop"
            )
            && OfBlazor.Value.Contains(Identity(service));
    }

    private static (Type, object?) Identity(ServiceDescriptor service) =>
        (
            service.ServiceType,
            service.IsKeyedService
                ? null
                : service.ImplementationType
                    ?? (object?)service.ImplementationFactory?.Method
                    ?? service.ImplementationInstance?.GetType()
        );

    /// <summary>An API's error status may lead to the app's error page, which nobody would see.</summary>
    private sealed class NoPages : IRazorComponentEndpointInvoker
    {
        public Task Render(HttpContext context) => Task.CompletedTask;
    }
}
