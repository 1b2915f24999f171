using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;

namespace StoryGen.Stories;

/// <summary>Shows a story's user to the components of one scope.</summary>
internal class UserState(ClaimsPrincipal user) : AuthenticationStateProvider
{
    private volatile Task<AuthenticationState> _state = Task.FromResult(new AuthenticationState(user));

    /// <summary>Whether a provider only gives the user that its circuit or request has told it.</summary>
    public static bool RepeatsRequest(Type? provider) =>
        provider?.GetMethod(nameof(GetAuthenticationStateAsync), Type.EmptyTypes)?.DeclaringType
        == typeof(ServerAuthenticationStateProvider);

    /// <summary>Changes the user of a scope's components, and of the run's later requests.</summary>
    public static void Change(IServiceProvider scope, ClaimsPrincipal user)
    {
        Action<Task<AuthenticationState>>? show = scope.GetService<AuthenticationStateProvider>() switch
        {
            null => null,
            UserState ours => ours.Show,
            ServerAuthenticationStateProvider server when RepeatsRequest(server.GetType()) =>
                server.SetAuthenticationState,
            var own => throw new StoryException(
                $"t.SetUserAsync cannot change the user of {TypeNames.Of(own.GetType())}, which decides that itself. "
                    + "Sign in through it, or replace it by setting User on the story: "
                    + "User = new() starts signed out."
            ),
        };
        scope.GetRequiredService<RunUser>().Change(user);
        show?.Invoke(Task.FromResult(new AuthenticationState(user)));
    }

    public override Task<AuthenticationState> GetAuthenticationStateAsync() => _state;

    private void Show(Task<AuthenticationState> state) => NotifyAuthenticationStateChanged(_state = state);
}
