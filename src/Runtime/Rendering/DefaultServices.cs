using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging;
using StoryGen.Http;
using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>
/// What a Blazor app has without asking. A story's own registration wins, unless an annotation asks for ours.
/// </summary>
internal static class DefaultServices
{
    public static void Add(IServiceCollection services, ResolvedStory story, RunJournal journal, MockNetwork network)
    {
        services.AddScoped<RequestScope>();
        RunLogger.Add(services, journal);
        services.AddSupplyValueFromQueryProvider();
        services.TryAddScoped<IErrorBoundaryLogger, BoundaryLogger>();
        MockedClients.Add(services, network);
        AddUser(services, story.User);
        StubActivator.Add(services, story);
        if (story.TimeZone is { } zone)
        {
            services.TryAddSingleton(TimeProvider.System);
            ZonedClock.Replace(services, zone);
        }
    }

    private static void AddUser(IServiceCollection services, ClaimsPrincipal? user)
    {
        var run = new RunUser(user);
        services.AddSingleton(run);
        var provider = ServiceDescriptor.Scoped<AuthenticationStateProvider>(scope => new UserState(
            scope.GetRequiredService<RequestScope>().Http?.User ?? run.Current ?? new(new ClaimsIdentity())
        ));
        if (user is null)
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

    private sealed class BoundaryLogger(ILogger<ErrorBoundary> logger) : IErrorBoundaryLogger
    {
        public ValueTask LogErrorAsync(Exception exception)
        {
            logger.Log(LogLevel.Warning, default, "An error boundary caught an exception.", exception, (text, _) =>
                text
            );
            return default;
        }
    }
}
