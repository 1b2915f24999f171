using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using StoryGen.Http;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>
/// What one start of the app gives to stories that are shown alone: its registrations, its configuration and its root
/// document.
/// </summary>
internal sealed record AppSnapshot(
    IReadOnlyList<ServiceDescriptor> Services,
    IReadOnlyList<KeyValuePair<string, string?>> Configuration,
    RootDocument Document
)
{
    private static readonly Lazy<HashSet<(Type, object?)>> OfBlazor = new(() =>
        [.. new ServiceCollection().AddRazorComponents().AddInteractiveServerComponents().Services.Select(Identity)]
    );

    /// <summary>For an app that asks its server for its own address.</summary>
    private static readonly ServiceDescriptor StoryServer = ServiceDescriptor.Singleton<IServer>(_ => new AppServer(
        (MockNetwork.Current?.Site ?? Site.Unserved).Origin
    ));

    public static async Task<AppSnapshot> TakeAsync(
        AppProject project,
        IReadOnlyDictionary<string, string?> settings,
        MockNetwork network
    )
    {
        ServiceDescriptor[] registered = [];
        await using var app = await RunningApp.StartAsync(project, network.Site.Origin, settings, services =>
        {
            registered = project.IsStandalone
                ? []
                : [.. services.Where(service => service.IsKeyedService || !IsPlumbing(service)), StoryServer];
            TestHosting.Add(services, pageOf: _ => null);
            RunningApp.RemoveHostedServices(services);
            MockedClients.Connect(services, network);
            RootDocument.Prepare(services);
        });
        var document = project.IsStandalone
            ? await RootDocument.ReadAsync(
                app.Services.GetRequiredService<IWebHostEnvironment>().WebRootFileProvider.GetFileInfo("index.html")
            )
            : await RootDocument.RenderAsync(app.Services, project);
        return new(
            registered,
            project.IsStandalone ? [] : [.. app.Services.GetRequiredService<IConfiguration>().AsEnumerable()],
            document
        );
    }

    /// <summary>What belongs to a circuit, a request or a host, and so comes from the story's own.</summary>
    private static bool IsPlumbing(ServiceDescriptor service) =>
        service.ServiceType switch
        {
            var type
                when type == typeof(IHostedService)
                    || type == typeof(IConfiguration)
                    || type == typeof(IHost)
                    || type == typeof(IServer) => true,

            // Such a provider only repeats what its circuit or request tells it.
            var type when type == typeof(AuthenticationStateProvider) => service.ImplementationType?.IsAssignableTo(
                typeof(ServerAuthenticationStateProvider)
            ) == true,
            var type => type.Assembly.GetName().Name is { } assembly
                && (
                    assembly.StartsWith("Microsoft.AspNetCore.Components", StringComparison.Ordinal)
                    || assembly == "Microsoft.JSInterop"
                )
                && OfBlazor.Value.Contains(Identity(service)),
        };

    private static (Type, object?) Identity(ServiceDescriptor service) =>
        (
            service.ServiceType,
            service.IsKeyedService
                ? null
                : service.ImplementationType
                    ?? (object?)service.ImplementationFactory?.Method
                    ?? service.ImplementationInstance?.GetType()
        );
}
