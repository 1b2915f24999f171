using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.Extensions.Options;
using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>
/// Signs a story's user in where the app's own sign-in would: for the browser's requests, and for those of server code
/// that passes the browser's cookie or a token on.
/// </summary>
internal sealed class AppUser(IAuthenticationService app, RunUser run) : IAuthenticationService
{
    /// <summary>The value of the user's cookie and tokens.</summary>
    private const string Proof = "storygen-user";

    // These cookies stand for a sign-in that is only half done.
    private static readonly string[] PartialSchemes =
    [
        "Identity.External",
        "Identity.TwoFactorUserId",
        "Identity.TwoFactorRememberMe",
    ];

    public static void Add(IServiceCollection services, RunUser run) =>
        Decoration.Add<IAuthenticationService>(services, app => new AppUser(app, run));

    /// <summary>Gives a request what it would have from a browser that is signed in.</summary>
    public static async Task OnBrowserRequestAsync(HttpContext context, IServiceProvider app)
    {
        context.Features.Set(new FromBrowser());
        if (app.GetRequiredService<RunUser>().Current is not { } user)
        {
            return;
        }

        // For an app with no authentication middleware.
        context.User = user;
        var schemes =
            user.Identity?.IsAuthenticated == true && app.GetService<IAuthenticationSchemeProvider>() is { } provider
                ? await provider.GetAllSchemesAsync()
                : [];
        foreach (var scheme in schemes.Where(scheme => IsCookie(scheme) && !PartialSchemes.Contains(scheme.Name)))
        {
            var name = app.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>()
                .Get(scheme.Name)
                .Cookie.Name;
            context.Request.Headers.Cookie = string.Join(
                "; ",
                context.Request.Headers.Cookie.Append($"{name}={Proof}")
            );
        }
    }

    /// <summary>A copy, since a transformation may change the principal that it gets.</summary>
    public static Task<ClaimsPrincipal> TransformAsync(IServiceProvider scope, ClaimsPrincipal user) =>
        user.Identity?.IsAuthenticated == true
        && scope.GetService<IClaimsTransformation>() is { } transformation and not NoopClaimsTransformation
            ? transformation.TransformAsync(new(user.Identities.Select(identity => identity.Clone())))
            : Task.FromResult(user);

    public async Task<AuthenticateResult> AuthenticateAsync(HttpContext context, string? scheme)
    {
        if (run.Current is not { } user || !await CarriesUserAsync(context, scheme))
        {
            return await app.AuthenticateAsync(context, scheme);
        }

        var properties = new AuthenticationProperties();
        properties.StoreTokens([
            new() { Name = "access_token", Value = Proof },
            new() { Name = "id_token", Value = Proof },
        ]);
        return user.Identity?.IsAuthenticated == true
            ? AuthenticateResult.Success(
                new((await TransformAsync(context.RequestServices, user)).Clone(), properties, scheme ?? "")
            )
            : AuthenticateResult.NoResult();
    }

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

    private static bool IsCookie(AuthenticationScheme scheme) =>
        scheme.HandlerType.IsAssignableTo(typeof(CookieAuthenticationHandler));

    // OpenID Connect and its like keep their user in a cookie, and a browser answers Negotiate by itself.
    private static bool IsOfBrowsers(AuthenticationScheme scheme) =>
        IsCookie(scheme) || scheme.HandlerType.IsAssignableTo(typeof(IAuthenticationRequestHandler));

    private static async Task<bool> CarriesUserAsync(HttpContext context, string? name)
    {
        var schemes = context.RequestServices.GetRequiredService<IAuthenticationSchemeProvider>();
        var usual = await schemes.GetDefaultAuthenticateSchemeAsync();
        var isOfBrowser = context.Features.Get<FromBrowser>() is not null;
        if ((name is null ? usual : await schemes.GetSchemeAsync(name)) is not { } scheme)
        {
            return isOfBrowser;
        }

        // No story can make a real token, so any will do.
        var hasToken =
            context.Request.Headers.Authorization.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)
            is ["Bearer", _];
        var hasCookie = context.Request.Headers.Cookie.ToString().Contains(Proof, StringComparison.Ordinal);
        return !PartialSchemes.Contains(scheme.Name)
            && (
                IsOfBrowsers(scheme)
                    ? isOfBrowser || hasCookie
                    : hasToken
                        || (
                            scheme.Name == usual?.Name
                            && (
                                isOfBrowser
                                || (hasCookie && !scheme.HandlerType.Name.Contains("Bearer", StringComparison.Ordinal))
                            )
                        )
            );
    }

    private sealed class FromBrowser;
}
