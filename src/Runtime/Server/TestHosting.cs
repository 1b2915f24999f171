using Microsoft.AspNetCore.Components.Server;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.Hosting;

namespace StoryGen.Server;

/// <summary>What any host needs in order to show stories, be it StoryGen's own or the user's app.</summary>
internal static class TestHosting
{
    private static readonly TimeSpan LongerThanAnyBreakpoint = TimeSpan.FromDays(1);

    /// <param name="services">With Blazor's already added.</param>
    /// <param name="pageOf">The page that a connection to Blazor's hub belongs to.</param>
    public static void Add(IServiceCollection services, Func<HttpContext, IHostedPage?> pageOf)
    {
        services.AddHttpContextAccessor().AddSingleton<IHostLifetime, OwnedLifetime>();
        services.AddSingleton(typeof(HubLifetimeManager<>), typeof(SentMessages.Counter<>));
        services
            .AddScoped(scope => new CircuitLink(pageOf, scope.GetRequiredService<IHttpContextAccessor>(), scope))
            .AddScoped<CircuitHandler>(scope => scope.GetRequiredService<CircuitLink>());
        services.PostConfigure<CircuitOptions>(circuits =>
        {
            circuits.JSInteropDefaultCallTimeout = Timeout.InfiniteTimeSpan;
            circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromMilliseconds(1);
            circuits.PersistedCircuitInMemoryMaxRetained = 0;
        });
        services.PostConfigure<HubOptions>(hub =>
            (hub.ClientTimeoutInterval, hub.HandshakeTimeout) = (LongerThanAnyBreakpoint, TimeSpan.FromMinutes(2))
        );

        // Keys stay in memory. The hosted service would create some in the user's profile at start-up.
        services.AddDataProtection().UseEphemeralDataProtectionProvider();
        Remove(services, service =>
            service.ServiceType == typeof(IHostedService)
            && service.ImplementationType?.Namespace?.Contains(".DataProtection", StringComparison.Ordinal) == true
        );
    }

    public static void Remove(IServiceCollection services, Func<ServiceDescriptor, bool> isUnwanted) =>
        Array.ForEach([.. services.Where(service => !service.IsKeyedService && isUnwanted(service))], service =>
            services.Remove(service)
        );

    /// <summary>Leaves Ctrl+C to the test runner.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
