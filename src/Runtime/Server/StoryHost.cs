using System.Net;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.Hosting;
using StoryGen.Http;

namespace StoryGen.Server;

/// <summary>Kestrel and Blazor on a loopback port, serving one story project.</summary>
internal sealed class StoryHost : IDisposable
{
    private static readonly TimeSpan LongerThanAnyBreakpoint = TimeSpan.FromDays(1);

    private readonly ConcurrentDictionary<string, IHostedPage> _pages = new();
    private readonly WebApplication _app;

    private StoryHost(Assembly project, IEnumerable<string> stylesheets, IEnumerable<string> scripts)
    {
        BlazorInternals.Verify();
        var builder = WebApplication.CreateEmptyBuilder(new()
        {
            ApplicationName = project.GetName().Name,
            ContentRootPath = Path.GetDirectoryName(project.Location) is { Length: > 0 } folder ? folder : AppContext.BaseDirectory,
            EnvironmentName = Environments.Development,
        });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port: 0)).UseStaticWebAssets();
        builder.Host.UseDefaultServiceProvider(options => options.ValidateScopes = options.ValidateOnBuild = false);
        AddServices(builder.Services);
        _app = builder.Build();
        Assets = new(_app.Environment.WebRootFileProvider, stylesheets, scripts);
        HostRoutes.Map(_app, this);
    }

    /// <summary>Such as <c>http://127.0.0.1:5123/</c>.</summary>
    public Uri Address => field ??= new(_app.Urls.Single());

    public WebAssets Assets { get; }

    public Site Site => field ??= new(Address, Assets.Find, [.. Assets.Stylesheets, .. Assets.Scripts]);

    /// <summary>Lets a tool see each request first.</summary>
    public Func<HttpContext, RequestDelegate, Task>? Middleware { get; set; }

    public IServiceProvider Services => _app.Services;

    public static async Task<StoryHost> StartAsync(Assembly project, IEnumerable<string> stylesheets, IEnumerable<string> scripts)
    {
        var host = new StoryHost(project, stylesheets, scripts);
        await host._app.StartAsync();
        _ = new HostWarmUp().RunAsync(host);
        return host;
    }

    public static string NewPageId() => RandomNumberGenerator.GetHexString(24, lowercase: true);

    public void Add(IHostedPage page) => _pages[page.Id] = page;

    public IHostedPage? Find(string? id) => _pages.GetValueOrDefault(id ?? "");

    public void Remove(string id) => _pages.TryRemove(id, out _);

    /// <summary>Does not wait: Kestrel gives open circuits up to a second, and a component may block one for good.</summary>
    public void Dispose() => _ = Task.Run(async () =>
    {
        await _app.StopAsync(new CancellationToken(canceled: true));
        await _app.DisposeAsync();
    });

    private void AddServices(IServiceCollection services)
    {
        services.AddSingleton(this).AddRouting().AddHttpContextAccessor();
        services.AddSingleton<IHostLifetime, OwnedLifetime>();
        services.AddSingleton(typeof(HubLifetimeManager<>), typeof(SentMessages.Counter<>));
        services.AddScoped<CircuitLink>().AddScoped<CircuitHandler>(scope => scope.GetRequiredService<CircuitLink>());
        services.AddRazorComponents(options => options.DetailedErrors = true)
            .AddInteractiveServerComponents(circuits =>
            {
                circuits.DetailedErrors = true;
                circuits.JSInteropDefaultCallTimeout = Timeout.InfiniteTimeSpan;
                circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromMilliseconds(1);
                circuits.PersistedCircuitInMemoryMaxRetained = 0;
            })
            .AddHubOptions(hub =>
            {
                hub.ClientTimeoutInterval = LongerThanAnyBreakpoint;
                hub.HandshakeTimeout = TimeSpan.FromMinutes(2);

                // Components written for WebAssembly know no limit.
                hub.MaximumReceiveMessageSize = null;
            });

        // Keys stay in memory. The hosted service would create some in the user's profile at start-up.
        services.AddDataProtection().UseEphemeralDataProtectionProvider();
        services.RemoveAll<IHostedService>();
    }

    /// <summary>Leaves Ctrl+C to the test runner.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
