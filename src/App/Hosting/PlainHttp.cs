using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.HttpsPolicy;

namespace StoryGen.Apps;

/// <summary>Lets an app that insists on HTTPS run on <c>http://localhost</c>, which browsers treat as secure.</summary>
internal static class PlainHttp
{
    public static void Allow(IServiceCollection services)
    {
        services.PostConfigure<HttpsRedirectionOptions>(https => https.HttpsPort = null);
        services.PostConfigure<AntiforgeryOptions>(options =>
        {
            // Antiforgery would refuse each request. The cookie stays secure, since a name such as __Host-token needs
            // that.
            if (options.Cookie is { SecurePolicy: CookieSecurePolicy.Always } own)
            {
                options.Cookie = new SecureCookie(own)
                {
                    Name = own.Name,
                    SecurePolicy = CookieSecurePolicy.SameAsRequest,
                };
            }
        });
    }

    private sealed class SecureCookie(CookieBuilder own) : CookieBuilder
    {
        public override CookieOptions Build(HttpContext context, DateTimeOffset expiresFrom) =>
            own.Build(context, expiresFrom);
    }
}
