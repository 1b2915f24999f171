using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>
/// Signs a story's user in for every request, and so for the circuits and the WebAssembly state that follow from one.
/// </summary>
internal sealed class AppUser(IAuthenticationService app, RunUser run) : IAuthenticationService
{
    public static void Add(IServiceCollection services, ClaimsPrincipal? user)
    {
        // Also with no user, since the test may set one.
        var run = new RunUser(user);
        Decoration.Add<IAuthenticationService>(services.AddSingleton(run), app => new AppUser(app, run));
        if (user is not null)
        {
            AppUserState.Add(services, run);
        }
    }

    // Identity's other cookies stand for a sign-in that is only half done.
    public Task<AuthenticateResult> AuthenticateAsync(HttpContext context, string? scheme) =>
        run.Current is not { } user
        || scheme is "Identity.External" or "Identity.TwoFactorUserId" or "Identity.TwoFactorRememberMe"
            ? app.AuthenticateAsync(context, scheme)
            : Task.FromResult(
                user.Identity?.IsAuthenticated == true
                    ? AuthenticateResult.Success(new(user.Clone(), scheme ?? ""))
                    : AuthenticateResult.NoResult()
            );

    public Task ChallengeAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) =>
        app.ChallengeAsync(context, scheme, properties);

    public Task ForbidAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) =>
        app.ForbidAsync(context, scheme, properties);

    public Task SignInAsync(
        HttpContext context,
        string? scheme,
        ClaimsPrincipal principal,
        AuthenticationProperties? properties
    ) => app.SignInAsync(context, scheme, principal, properties);

    public Task SignOutAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) =>
        app.SignOutAsync(context, scheme, properties);
}
