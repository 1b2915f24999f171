using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.Extensions.Logging;

namespace Specs;

[Stories("In app/User")]
public partial class UserStories
{
    private interface ISession;

    private static Meta<Profile> Meta =>
        new()
        {
            InApp = true,
            User = Person("Ada"),
            Play = t => t.ShowsAsync("Server Ada"),
        };

    public static Story<Profile> WithNoAuthentication =>
        Meta.Story(
            new()
            {
                Settings = { ["Accounts"] = "none" },
                AfterEach = t => Check(() => Assert.IsNull(t.Services.GetService<IAuthenticationService>())),
            }
        );

    public static Story<Profile> WithAProviderThatIsCast =>
        Meta.Story(
            new()
            {
                Services = s =>
                    s.AddScoped<AuthenticationStateProvider, TokenProvider>()
                        .AddScoped(scope => (TokenProvider)scope.GetRequiredService<AuthenticationStateProvider>())
                        .AddScoped(scope => (ISession)scope.GetRequiredService<AuthenticationStateProvider>()),
                AfterEach = t =>
                    Check(() =>
                        Assert.AreSame<object>(
                            t.Services.GetRequiredService<TokenProvider>(),
                            t.Services.GetRequiredService<ISession>()
                        )
                    ),
            }
        );

    public static Story<Profile> WithAProviderFromAFactory =>
        Meta.Story(
            new()
            {
                Services = s =>
                    s.AddScoped<TokenProvider>()
                        .AddScoped<AuthenticationStateProvider>(scope => scope.GetRequiredService<TokenProvider>()),
            }
        );

    public static Story<Profile> WithARevalidatingProvider =>
        Meta.Story(
            new()
            {
                Services = s => s.AddScoped<AuthenticationStateProvider, Revalidating>(),
                AfterEach = t =>
                    Check(() =>
                        Assert.IsInstanceOfType<Revalidating>(
                            t.Services.GetRequiredService<AuthenticationStateProvider>()
                        )
                    ),
            }
        );

    private static Task Check(Action assert)
    {
        assert();
        return Task.CompletedTask;
    }

    private sealed class TokenProvider : AuthenticationStateProvider, ISession
    {
        public override Task<AuthenticationState> GetAuthenticationStateAsync() =>
            Task.FromResult(new AuthenticationState(Person("From a token")));
    }

    private sealed class Revalidating(ILoggerFactory logs) : RevalidatingServerAuthenticationStateProvider(logs)
    {
        protected override TimeSpan RevalidationInterval => TimeSpan.FromMinutes(30);

        protected override Task<bool> ValidateAuthenticationStateAsync(
            AuthenticationState authenticationState,
            CancellationToken cancellationToken
        ) => Task.FromResult(true);
    }
}
