using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.StaticWebAssets;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>
/// The changes to the app's services in one start, made so that they also win in a container such as Autofac's.
/// </summary>
internal sealed class AppContainer(AppServer server)
{
    private static readonly Type[] AlwaysOurs =
    [
        typeof(IServer),
        typeof(ILoggerFactory),
        typeof(ILogger<>),
        typeof(IHostLifetime),
    ];

    private IServiceCollection? _services;
    private ServiceDescriptor[] _last = [];

    /// <summary>Comes before the story's own registrations.</summary>
    public Action<IServiceCollection>? Before { get; init; }

    public Action<IServiceCollection>? OfStory { get; init; }

    public Action<IServiceCollection>? After { get; init; }

    /// <summary>
    /// Registered under its own class, so that code which has lost its run can find it from any service.
    /// </summary>
    public object? Shared { get; set; }

    /// <summary>Called from <c>app.Run()</c>, before any hosted service starts.</summary>
    public Action? Running { get; set; }

    public bool StartsHostedServices { get; init; }

    /// <summary>
    /// For a container that lacks Blazor's own scoped services. It replaces the app's choice of container.
    /// </summary>
    public bool SkipsValidation { get; init; }

    public bool IsConfigured => _services is not null;

    /// <summary>Whether the app uses .NET's own container. Known once it has been built.</summary>
    public bool IsBuiltIn { get; private set; }

    /// <summary>
    /// All that the container was built from, but for what the app has told another container directly.
    /// </summary>
    public IReadOnlyList<ServiceDescriptor> Registrations { get; private set; } = [];

    public void Prepare(IHostBuilder builder)
    {
        if (SkipsValidation)
        {
            builder.UseDefaultServiceProvider(options => options.ValidateScopes = options.ValidateOnBuild = false);
        }
    }

    public void Configure(HostBuilderContext context, IServiceCollection services)
    {
        _services = services;
        UseWebAssets(context, services);
        if (!StartsHostedServices)
        {
            TestHosting.Remove(services, service =>
                service.ServiceType == typeof(IHostedService)
                && service.ImplementationType?.Name != "GenericWebHostService"
            );
        }

        var ofApp = services.ToHashSet();
        services
            .AddSingleton<IServer>(server)
            .Insert(0, ServiceDescriptor.Singleton<IHostedService>(new OnRunning(this)));
        if (Shared is not null)
        {
            services.AddSingleton(Shared.GetType(), Shared);
        }

        AppLogging.Replace(services);
        PlainHttp.Allow(services);
        RetryDelays.Skip(services);
        Before?.Invoke(services);

        var beforeStory = services.ToHashSet();
        OfStory?.Invoke(services);
        HashSet<Type> winning =
        [
            .. AlwaysOurs,
            .. AppLogging.SerilogServices,
            .. services.Where(service => !beforeStory.Contains(service)).Select(service => service.ServiceType),
        ];
        After?.Invoke(services);

        // Another container takes the collection first, and then the app's own registrations, so these have to come
        // later.
        Registrations = [.. services];
        _last = [.. services.Where(service => !ofApp.Contains(service) && winning.Contains(service.ServiceType))];
        Array.ForEach(_last, service => services.Remove(service));
    }

    /// <param name="builder">The collection itself, or another container's builder.</param>
    public void Finish(object builder)
    {
        IsBuiltIn = builder == _services;
        IEnumerable<ServiceDescriptor> last =
            IsBuiltIn || StartsHostedServices ? _last : [.. _last, OnlyListedHostedServices()];
        if (builder is IServiceCollection collection)
        {
            collection.Add(last);
        }
        else
        {
            Populate(builder, new ServiceCollection().Add(last));
        }
    }

    // Development does that by itself.
    private static void UseWebAssets(HostBuilderContext context, IServiceCollection services)
    {
        if (
            Decoration.Find<IWebHostEnvironment>(services)?.ImplementationInstance is IWebHostEnvironment web
            && web.WebRootFileProvider?.GetType().Name != "ManifestStaticWebAssetFileProvider"
        )
        {
            StaticWebAssetsLoader.UseStaticWebAssets(web, context.Configuration);
        }
    }

    /// <summary>By convention, a container's adapter has an extension method <c>Populate</c>.</summary>
    private static void Populate(object builder, IServiceCollection services)
    {
        var library = builder.GetType().Assembly.GetName().Name!;
        var populate = AppDomain
            .CurrentDomain.GetAssemblies()
            .Where(assembly => assembly.GetName().Name!.StartsWith(library.Split('.')[0], StringComparison.Ordinal))
            .SelectMany(assembly => assembly.GetExportedTypes())
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .FirstOrDefault(method => method.Name == "Populate" && Takes(method.GetParameters()))
            ?? throw new StoryException(
                $"StoryGen cannot add a story's services to a container of {library}. Have Program.cs use .NET's own "
                    + "container when a setting says so, and give that in Settings."
            );
        populate.Invoke(
            null,
            BindingFlags.DoNotWrapExceptions,
            binder: null,
            [builder, services, .. populate.GetParameters().Skip(2).Select(parameter => parameter.DefaultValue)],
            culture: null
        );

        bool Takes(ParameterInfo[] parameters) =>
            parameters is [var first, var second, .. var rest]
            && first.ParameterType.IsInstanceOfType(builder)
            && second.ParameterType.IsInstanceOfType(services)
            && rest.All(parameter => parameter.IsOptional);
    }

    /// <summary>
    /// What the app has registered with its container directly cannot be removed, but the host's list can be replaced.
    /// </summary>
    private ServiceDescriptor OnlyListedHostedServices()
    {
        ServiceDescriptor[] listed =
        [
            .. Registrations.Where(service => service.ServiceType == typeof(IHostedService) && !service.IsKeyedService),
        ];
        return ServiceDescriptor.Singleton<IEnumerable<IHostedService>>(provider =>
            [.. listed.Select(service => (IHostedService)Decoration.Create(service, provider))]
        );
    }

    private sealed class OnRunning(AppContainer container) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken)
        {
            container.Running?.Invoke();
            return Task.CompletedTask;
        }

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
