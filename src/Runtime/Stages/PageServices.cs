using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.AspNetCore.Components.Server.ProtectedBrowserStorage;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using StoryGen.Rendering;

namespace StoryGen.Stages;

/// <summary>The services that a run gets from its page and from the host.</summary>
internal static class PageServices
{
    public static void Add(
        IServiceCollection services,
        IServiceProvider host,
        NavigationManager navigation,
        IJSRuntime js,
        Func<IServiceProvider?> circuit
    )
    {
        services.TryAddScoped(scope => FromRequest<NavigationManager>(scope) ?? navigation);
        services.TryAddScoped(scope => FromRequest<IJSRuntime>(scope) ?? js);
        services.TryAddScoped(scope =>
            FromRequest<PersistentComponentState>(scope) ?? circuit()?.GetRequiredService<PersistentComponentState>()!
        );
        services.TryAddScoped(scope =>
            FromRequest<AntiforgeryStateProvider>(scope) ?? circuit()?.GetRequiredService<AntiforgeryStateProvider>()!
        );
        services.AddScoped<ComponentServices>(scope =>
            () => new LayeredServices(scope, scope.GetRequiredService<RequestScope>().Framework ?? circuit() ?? host)
        );
        services.TryAddSingleton<INavigationInterception, AlreadyIntercepted>();
        services.TryAddScoped(scope => new ProtectedLocalStorage(
            scope.GetRequiredService<IJSRuntime>(),
            scope.GetRequiredService<IDataProtectionProvider>()
        ));
        services.TryAddScoped(scope => new ProtectedSessionStorage(
            scope.GetRequiredService<IJSRuntime>(),
            scope.GetRequiredService<IDataProtectionProvider>()
        ));
        services.TryAddSingleton(host.GetRequiredService<IWebHostEnvironment>());
        services.TryAddSingleton(host.GetRequiredService<IHostEnvironment>());

        // Always ours, since AddAuthentication() would otherwise write keys to the user's profile, and the host makes
        // the forms' tokens.
        services.AddSingleton(host.GetRequiredService<IAntiforgery>());
        services.AddSingleton(host.GetRequiredService<IDataProtectionProvider>());
    }

    private static T? FromRequest<T>(IServiceProvider scope)
        where T : class => scope.GetRequiredService<RequestScope>().Framework?.GetRequiredService<T>();

    /// <summary>The page hands every link to the story, so a Router has nothing to switch on.</summary>
    private sealed class AlreadyIntercepted : INavigationInterception
    {
        public Task EnableNavigationInterceptionAsync() => Task.CompletedTask;
    }
}
