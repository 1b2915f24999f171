using Autofac;
using Autofac.Extensions.DependencyInjection;
using Depot.Data;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using OpenTelemetry;
using OpenTelemetry.Trace;
using Serilog;

namespace Depot;

/// <summary>What the setting <c>Kind</c> turns on.</summary>
internal static class Kinds
{
    public static void AddKind(this WebApplicationBuilder builder, string? kind)
    {
        var services = builder.Services;
        services.AddAuthorization().AddCascadingAuthenticationState();
        services
            .AddAuthentication("Cookies")
            .AddCookie(cookie =>
                cookie.Events.OnRedirectToLogin = context => Task.FromResult(context.Response.StatusCode = 401)
            )
            .AddBearerToken("Api");
        switch (kind)
        {
            case "serilog":
                Log.Logger = new LoggerConfiguration().CreateBootstrapLogger();
                services.AddSerilog(
                    (_, serilog) => serilog.WriteTo.File(builder.Configuration["LogFile"]!, formatProvider: null)
                );
                break;
            case "autofac":
                builder
                    .Host.UseServiceProviderFactory(new AutofacServiceProviderFactory())
                    .ConfigureContainer<ContainerBuilder>(container =>
                    {
                        container.RegisterType<RealMail>().As<IMail>();
                        container.RegisterType<Caller>().As<IHostedService>();
                        container.RegisterInstance(new Sign("from Autofac"));
                    });
                break;
            case "captures":
                services.AddSingleton(new HttpClient()).AddFusionCache();
                break;
            case "hosted":
                services.AddHostedService<Caller>();
                break;
            case "transforms":
                services.AddTransient<IClaimsTransformation, AddsRole>();
                break;
            case "identity":
                services.AddDbContext<People>(options => options.UseSqlite("Data Source=people.db"));
                services.AddIdentity<Person, IdentityRole>().AddEntityFrameworkStores<People>();
                break;
            case "secure cookies":
                services.AddAntiforgery(options =>
                    (options.Cookie.Name, options.Cookie.SecurePolicy) = ("__Host-token", CookieSecurePolicy.Always)
                );
                break;
            case "openid":
                services
                    .AddAuthentication(options => options.DefaultChallengeScheme = "OpenIdConnect")
                    .AddOpenIdConnect(options =>
                        (options.Authority, options.ClientId) = ("https://login.invalid", "depot")
                    );
                services
                    .AddAuthorizationBuilder()
                    .AddFallbackPolicy("signed in", policy => policy.RequireAuthenticatedUser());
                break;
            case "aspire":
                builder.Logging.AddOpenTelemetry();
                services
                    .AddOpenTelemetry()
                    .WithTracing(tracing => tracing.AddHttpClientInstrumentation())
                    .UseOtlpExporter();
                services.AddServiceDiscovery().AddHealthChecks();
                services.ConfigureHttpClientDefaults(http => http.AddServiceDiscovery().AddStandardResilienceHandler());
                break;
        }
    }

    public static void UseKind(this WebApplication app, string? kind)
    {
        switch (kind)
        {
            case "serilog":
                app.UseSerilogRequestLogging();
                break;
            case "path base":
                app.UsePathBase("/depot");
                break;
            case "policy":
                app.Use(
                    (context, next) =>
                    {
                        context.Response.Headers.ContentSecurityPolicy = app.Configuration["Policy"];
                        return next(context);
                    }
                );
                break;
        }
    }
}
