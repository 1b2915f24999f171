using System.Net;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using StoryGen.Http;

namespace StoryGen.Server;

/// <summary>Kestrel and Blazor on a loopback port, serving one story project.</summary>
internal sealed class StoryHost : IDisposable
{
    private readonly ConcurrentDictionary<string, IHostedPage> _pages = new();
    private readonly WebApplication _app;

    private StoryHost(Assembly project, PageNeeds needs, IRequestForwarder? forwarder)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new()
            {
                ApplicationName = project.GetName().Name,
                ContentRootPath = Path.GetDirectoryName(project.Location) is { Length: > 0 } folder
                    ? folder
                    : AppContext.BaseDirectory,
                EnvironmentName = Environments.Development,
            }
        );
        UseWebAssets(
            builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port: 0))
        );
        builder.Host.UseDefaultServiceProvider(options => options.ValidateScopes = options.ValidateOnBuild = false);
        AddServices(builder.Services);
        _app = builder.Build();
        Assets = new(_app.Environment.WebRootFileProvider, needs);
        HostRoutes.Map(_app, this, forwarder);
    }

    /// <summary>Such as <c>http://127.0.0.1:5123/</c>.</summary>
    public Uri Address => field ??= new(_app.Urls.Single());

    public WebAssets Assets { get; }

    public Site Site => field ??= new(Address, Assets.Find, []);

    /// <summary>Lets a tool see each request first.</summary>
    public Func<HttpContext, RequestDelegate, Task>? Middleware { get; set; }

    public IServiceProvider Services => _app.Services;

    public static async Task<StoryHost> StartAsync(Assembly project, PageNeeds needs, IRequestForwarder? forwarder)
    {
        var host = new StoryHost(project, needs, forwarder);
        await host._app.StartAsync();
        _ = new HostWarmUp().RunAsync(host);
        return host;
    }

    public static string NewPageId() => RandomNumberGenerator.GetHexString(24, lowercase: true);

    public static StoryException MissingSources(DirectoryNotFoundException error) =>
        new(
            $"The styles and scripts of this build are in {error.Message}, which is not on this machine. "
                + "Build the project here, or copy the output of dotnet publish, which holds them."
        );

    public void Add(IHostedPage page) => _pages[page.Id] = page;

    public IHostedPage? Find(string? id) => _pages.GetValueOrDefault(id ?? "");

    public void Remove(string id) => _pages.TryRemove(id, out _);

    /// <summary>
    /// Does not wait: Kestrel gives open circuits up to a second, and a component may block one for good.
    /// </summary>
    public void Dispose() =>
        _ = Task.Run(async () =>
        {
            await _app.StopAsync(new CancellationToken(canceled: true));
            await _app.DisposeAsync();
        });

    private static void UseWebAssets(IWebHostBuilder host)
    {
        try
        {
            host.UseStaticWebAssets();
        }
        catch (DirectoryNotFoundException error)
        {
            throw MissingSources(error);
        }
    }

    private void AddServices(IServiceCollection services)
    {
        services.AddSingleton(this).AddRouting();
        services
            .AddRazorComponents(options => options.DetailedErrors = true)
            .AddInteractiveServerComponents(circuits => circuits.DetailedErrors = true)
            // Components written for WebAssembly know no limit.
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = null);
        TestHosting.Add(services, connection => Find(connection.Request.Query["stage"]));
        services.RemoveAll<IHostedService>();
    }
}
