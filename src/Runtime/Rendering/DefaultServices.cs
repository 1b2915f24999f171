using System.Security.Claims;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.AspNetCore.Components.Server.ProtectedBrowserStorage;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.JSInterop;
using StoryGen.Http;
using StoryGen.Running;
using StoryGen.Stages;

namespace StoryGen.Rendering;

/// <summary>What a Blazor app has without asking. A story's own registration wins, unless an annotation asks for ours.</summary>
internal static class DefaultServices
{
    public static void Add(IServiceCollection services, StoryRun run)
    {
        services.AddScoped<RequestScope>();
        services.AddLogging(logging => logging.AddProvider(new RunLogger(run.Log)));
        services.TryAddSingleton<IConfiguration>(_ => new ConfigurationManager());
        services.AddSupplyValueFromQueryProvider();
        services.TryAddScoped<IErrorBoundaryLogger, BoundaryLogger>();
        MockedClients.Add(services, run);
        AddUser(services, run);

        // bUnit has a NavigationManager of its own, which serves unless the story sets a route.
        if (run.Stage is not null || run.Story.Route is not null)
        {
            services.TryAddScoped(scope => FromRequest<NavigationManager>(scope) ?? run.Navigation);
        }

        if (run.Stage is { } stage)
        {
            AddBrowser(services, run, stage);
        }
    }

    private static void AddUser(IServiceCollection services, StoryRun run)
    {
        var provider = ServiceDescriptor.Scoped<AuthenticationStateProvider>(scope =>
            new FixedUser(scope.GetRequiredService<RequestScope>().Http?.User ?? run.Story.User ?? new(new ClaimsIdentity())));
        if (run.Story.User is null)
        {
            services.TryAdd(provider);
        }
        else
        {
            services.Add(provider);
        }

        // First, so that a story's own cascading value of that type wins.
        services.AddAuthorizationCore().Insert(0, new ServiceCollection().AddCascadingAuthenticationState().Single());
    }

    private static void AddBrowser(IServiceCollection services, StoryRun run, Stage stage)
    {
        services.TryAddScoped(scope => FromRequest<IJSRuntime>(scope) ?? new RunJSRuntime(run));
        services.TryAddSingleton<INavigationInterception, AlreadyIntercepted>();
        services.TryAddScoped(scope => new ProtectedLocalStorage(scope.GetRequiredService<IJSRuntime>(), scope.GetRequiredService<IDataProtectionProvider>()));
        services.TryAddScoped(scope => new ProtectedSessionStorage(scope.GetRequiredService<IJSRuntime>(), scope.GetRequiredService<IDataProtectionProvider>()));

        var host = stage.Host.Services;
        services.TryAddSingleton(host.GetRequiredService<IWebHostEnvironment>());
        services.TryAddSingleton(host.GetRequiredService<IHostEnvironment>());

        // Always ours, since AddAuthentication() would otherwise write keys to the user's profile.
        services.AddSingleton(host.GetRequiredService<IDataProtectionProvider>());
        if (stage is StaticStage)
        {
            services.TryAddSingleton(host.GetRequiredService<IHttpContextAccessor>());
        }

        Forward<PersistentComponentState>(services, stage);
        Forward<AntiforgeryStateProvider>(services, stage);
    }

    private static void Forward<T>(IServiceCollection services, Stage stage)
        where T : class => services.TryAddScoped(scope => FromRequest<T>(scope) ?? stage.Circuit?.Services.GetRequiredService<T>()!);

    private static T? FromRequest<T>(IServiceProvider scope)
        where T : class => scope.GetRequiredService<RequestScope>().Framework?.GetRequiredService<T>();

    private sealed class FixedUser(ClaimsPrincipal user) : AuthenticationStateProvider
    {
        private readonly Task<AuthenticationState> _state = Task.FromResult(new AuthenticationState(user));

        public override Task<AuthenticationState> GetAuthenticationStateAsync() => _state;
    }

    /// <summary>The page hands every link to the story, so a Router has nothing to switch on.</summary>
    private sealed class AlreadyIntercepted : INavigationInterception
    {
        public Task EnableNavigationInterceptionAsync() => Task.CompletedTask;
    }

    private sealed class BoundaryLogger(ILogger<ErrorBoundary> logger) : IErrorBoundaryLogger
    {
        public ValueTask LogErrorAsync(Exception exception)
        {
            logger.Log(LogLevel.Warning, default, "An error boundary caught an exception.", exception, (text, _) => text);
            return default;
        }
    }
}
