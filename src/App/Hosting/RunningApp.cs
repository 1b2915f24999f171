using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.StaticWebAssets;
using Microsoft.AspNetCore.HttpsPolicy;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>One start of the app's <c>Program.cs</c>, made safe for a test.</summary>
internal sealed class RunningApp(IServiceProvider services, AppServer server, IAsyncDisposable host) : IAsyncDisposable
{
    private static readonly Dictionary<string, string?> SafeSettings = new()
    {
        ["AllowedHosts"] = "*",
        ["https_port"] = "",

        // Each watcher takes one of the few that the system allows.
        ["hostBuilder:reloadConfigOnChange"] = "false",
        ["EnableStaticAssetsDevelopmentCaching"] = "true",
    };

    public IServiceProvider Services => services;

    public AppServer Server => server;

    /// <summary>Runs in the caller's run, whose mocks therefore answer what the app sends while it starts.</summary>
    /// <param name="project">What to start.</param>
    /// <param name="origin">The address that it believes it has.</param>
    /// <param name="settings">They win over its own.</param>
    /// <param name="configure">Gets its registrations, once <c>Program.cs</c> has made them.</param>
    public static async Task<RunningApp> StartAsync(
        AppProject project,
        Uri origin,
        IReadOnlyDictionary<string, string?> settings,
        Action<IServiceCollection> configure
    )
    {
        var server = new AppServer(origin);
        Exception? ofStory = null;
        var starting = Task.Factory.StartNew(
            () =>
            {
                using var scope = RunScope.Enter(journal: null, new ComponentActivity());
                return project.IsStandalone
                    ? ServeFiles(project, server, Configure)
                    : RunProgram(
                        project,
                        server,
                        new(
                            settings
                                .Concat(SafeSettings)
                                .DistinctBy(setting => setting.Key, StringComparer.OrdinalIgnoreCase)
                        ),
                        Configure
                    );
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        await Task.WhenAny(starting, Task.Delay(Debugger.IsAttached ? Timeout.InfiniteTimeSpan : project.StartLimit));
        if (starting is { IsCompletedSuccessfully: true } && server.IsRunning)
        {
            return starting.Result;
        }

        _ = starting.ContinueWith(
            late => late.Result.DisposeAsync().AsTask(),
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnRanToCompletion,
            TaskScheduler.Default
        );
        throw ofStory ?? Explain(project, starting);

        void Configure(IServiceCollection services)
        {
            services
                .AddLogging(logging => logging.ClearProviders())
                .AddSingleton<IServer>(server)
                .PostConfigure<HttpsRedirectionOptions>(https => https.HttpsPort = null);
            try
            {
                configure(services);
            }
            catch (Exception error)
            {
                ofStory = error;
                throw;
            }
        }
    }

    /// <summary>Those that the app has added, as opposed to the one that serves its requests.</summary>
    public static void RemoveHostedServices(IServiceCollection services) =>
        TestHosting.Remove(services, service =>
            service.ServiceType == typeof(IHostedService) && service.ImplementationType?.Name != "GenericWebHostService"
        );

    public ValueTask DisposeAsync() => host.DisposeAsync();

    private static StoryException Explain(AppProject project, Task starting)
    {
        const string Remedy =
            $"It runs in the environment {AppProject.EnvironmentName}, without user secrets: "
            + $"give it what it needs in Settings or appsettings.{AppProject.EnvironmentName}.json.";
        var thrown = starting.Exception?.InnerException;
        var hasExited =
            starting.IsCompletedSuccessfully
            || thrown?.Message.Contains("exited without ever building", StringComparison.Ordinal) == true;
        return thrown is DirectoryNotFoundException missing
            && missing.StackTrace?.Contains(nameof(StaticWebAssetsLoader), StringComparison.Ordinal) == true
                ? StoryHost.MissingSources(missing)
            : !starting.IsCompleted
                ? new(
                    $"{project.Name}'s Program.cs did not reach app.Run() within {project.StartLimit.TotalSeconds} s. "
                        + $"It may be waiting for a database or another service. {Remedy}"
                )
            // One that catches everything, to log it, has still thrown something.
            : hasExited
                ? new(
                    $"{project.Name}'s Program.cs ended before app.Run(). {Remedy}",
                    RunJournal.Current?.Thrown.Last(error => error != thrown)
                )
            : new($"{project.Name}'s Program.cs failed. {Remedy}", thrown);
    }

    private static RunningApp RunProgram(
        AppProject project,
        AppServer server,
        Dictionary<string, string?> settings,
        Action<IServiceCollection> configure
    )
    {
        // The first two are for a Program.cs that does not pass its arguments on. The last is the one way to tell the
        // factory a content root.
        using var variables = TemporaryVariables.Set(
            new()
            {
                ["DOTNET_ENVIRONMENT"] = AppProject.EnvironmentName,
                ["ASPNETCORE_ENVIRONMENT"] = AppProject.EnvironmentName,
                [$"ASPNETCORE_TEST_CONTENTROOT_{project.Name.Replace('.', '_').ToUpperInvariant()}"] =
                    project.ContentRoot,
            }
        );
        return (
            (IFactory)Activator.CreateInstance(typeof(Factory<>).MakeGenericType(project.Anchor), settings, configure)!
        ).Start(server);
    }

    private static RunningApp ServeFiles(AppProject project, AppServer server, Action<IServiceCollection> configure)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new()
            {
                ApplicationName = project.Name,
                ContentRootPath = project.ContentRoot,
                EnvironmentName = AppProject.EnvironmentName,
            }
        );
        builder.Configuration.AddInMemoryCollection(SafeSettings);
        builder.WebHost.UseStaticWebAssets();
        configure(builder.Services.AddRouting());
        var app = builder.Build();
        if (!app.Environment.WebRootFileProvider.GetFileInfo("index.html").Exists)
        {
            throw new StoryException(
                $"{project.Name} has no wwwroot/index.html. If it is the client of a web app, give StoryApp.From a "
                    + "class of the server's project."
            );
        }

        app.MapStaticAssets();
        app.MapFallbackToFile("index.html");
        app.Start();
        return new(app.Services, server, app);
    }

    private interface IFactory
    {
        RunningApp Start(AppServer server);
    }

    private sealed class Factory<TAnchor>(Dictionary<string, string?> settings, Action<IServiceCollection> configure)
        : WebApplicationFactory<TAnchor>,
            IFactory
        where TAnchor : class
    {
        public RunningApp Start(AppServer server)
        {
            // The other way insists on its own server.
            UseKestrel();
            return new(Services, server, this);
        }

        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            // As arguments, for what Program.cs reads at once, and again after all the sources that it adds.
            foreach (var (key, value) in settings)
            {
                builder.UseSetting(key, value);
            }

            builder
                .UseEnvironment(AppProject.EnvironmentName)
                .ConfigureAppConfiguration(configuration => configuration.AddInMemoryCollection(settings))
                .UseStaticWebAssets();
        }

        protected override IHost CreateHost(IHostBuilder builder) =>
            base.CreateHost(builder.ConfigureServices(configure));
    }
}
