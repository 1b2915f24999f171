using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using ModelContextProtocol.Server;
using StoryGen.Tooling;
using StoryGen.Workbench.Agents;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Running;
using StoryGen.Workbench.Scaffolding;
using StoryGen.Workbench.Sources;
using StoryGen.Workbench.UI;

namespace StoryGen.Workbench.Hosting;

/// <summary>
/// The server of the workbench's own pages. Stories are on the tests' host, and so on another origin.
/// </summary>
internal static class WorkbenchApp
{
    public static WebApplication Create(Assembly assembly, Uri address, Action<IServiceCollection>? moreServices = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new()
            {
                ApplicationName = typeof(WorkbenchApp).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
            }
        );
        builder.WebHost.UseKestrelCore().UseUrls(address.GetLeftPart(UriPartial.Authority));
        builder
            .Logging.AddSimpleConsole()
            .SetMinimumLevel(LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("ModelContextProtocol", LogLevel.None);
        AddServices(builder.Services, assembly);
        moreServices?.Invoke(builder.Services);

        var app = builder.Build();
        app.Use(RequestGuard.CheckAsync);
        app.UseRouting();
        app.MapGet("/", ServeShell);
        app.MapGet("/index.html", ServeShell);
        app.MapGet("/iframe.html", async (HttpRequest request, Consent consent, StandaloneStories stories) =>
            consent.Ask(request) ?? await stories.OpenAsync(request)
        );
        app.MapGet("/index.json", () =>
            TypedResults.PhysicalFile(Project.IndexPath, "application/json; charset=utf-8")
        );
        app.MapGet("/workbench.css", () => TypedResults.Text(Assets.Styles, "text/css; charset=utf-8"));
        Array.ForEach(["common.js", "workbench.js", "touch.js"], name =>
            app.MapGet("/" + name, () => TypedResults.Text(Assets.Read(name), "text/javascript; charset=utf-8"))
        );
        app.MapGet("/_framework/blazor.web.js", () =>
            TypedResults.Text(StoryWorkspace.BlazorScript, "text/javascript; charset=utf-8")
        );
        app.MapGet("/logo.svg", () => TypedResults.Text(Assets.Read("logo.svg"), "image/svg+xml"));
        app.MapMcp("/mcp");
        app.MapRazorComponents<Document>()
            .AddInteractiveServerRenderMode(hub => hub.DisableWebSocketCompression = true);
        return app;
    }

    private static IResult ServeShell(HttpRequest request, Consent consent) =>
        consent.Ask(request) ?? new RazorComponentResult<Document>(new { MayRun = RequestGuard.IsOwn(request) });

    private static void AddServices(IServiceCollection services, Assembly assembly)
    {
        services
            .AddSingleton<Edits>()
            .AddSingleton(provider => new Project(assembly, provider.GetRequiredService<Edits>()));
        services
            .AddSingleton<Outcomes>()
            .AddSingleton<Batch>()
            .AddSingleton<Consent>()
            .AddSingleton<StandaloneStories>()
            .AddSingleton<Summaries>()
            .AddSingleton<Coverage>();
        services
            .AddMcpServer(server =>
                server.ServerInfo = new()
                {
                    Name = "storygen",
                    Version = typeof(WorkbenchApp).Assembly.GetName().Version!.ToString(3),
                }
            )
            .WithHttpTransport(http => http.Stateless = true)
            .WithTools<CatalogTools>()
            .WithTools<RunTools>();
        services
            .AddOptions<McpServerOptions>()
            .PostConfigure<Project>((server, project) => RunTools.DeclareEffects(server, project.Workspace));
        services
            .AddScoped<EventOrder>()
            .AddScoped<CircuitHandler>(provider => provider.GetRequiredService<EventOrder>());
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        services
            .AddRouting()
            .AddRazorComponents()
            .AddInteractiveServerComponents(circuits =>
            {
                circuits.DetailedErrors = true;

                // A page that has lost its connection loads again.
                circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromMilliseconds(1);
                circuits.PersistedCircuitInMemoryMaxRetained = 0;
            })
            .AddHubOptions(hub =>
                (hub.MaximumReceiveMessageSize, hub.ClientTimeoutInterval) = (null, TimeSpan.FromDays(1))
            );

        // Keys stay in memory. The hosted service would create some in the user's profile at start-up.
        services.AddDataProtection().UseEphemeralDataProtectionProvider();
        foreach (
            var service in services
                .Where(service =>
                    service.ServiceType == typeof(IHostedService)
                    && service.ImplementationType?.Name == "DataProtectionHostedService"
                )
                .ToList()
        )
        {
            services.Remove(service);
        }
    }
}
