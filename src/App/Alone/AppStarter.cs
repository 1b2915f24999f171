using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>
/// Runs <c>Program.cs</c> for a run, so that nothing that it registers is shared with another. For a story that is
/// shown alone it stops at <c>Build()</c>.
/// </summary>
internal sealed class AppStarter(AppProject project, IProjectDatabases? databases, FirstStarts firstStarts)
{
    public AppProject Project => project;

    public async Task<(IRunServices Services, RunningApp App, string BasePath)> StartAsync(
        StoryServices wanted,
        Action<IServiceCollection> addStage
    )
    {
        var (story, origin) = (wanted.Story, wanted.Network.Site.Origin);
        var first = await firstStarts.FindAsync(story);
        var server = new AppServer(origin);
        var app = Create(
            wanted,
            first,
            server,
            new(server)
            {
                StartsHostedServices = project.StartsHostedServices,
                OfStory = wanted.AddOwn,
                After = services =>
                {
                    // Nothing else is added that the app lacks, so that a page which needs it fails here too.
                    RunLogger.Add(services, wanted.Journal);
                    MockedClients.Connect(services, wanted.Network);
                    StubActivator.Add(services, story);
                    AddUser(services, new(story.User));
                    if (story.TimeZone is { } zone)
                    {
                        ZonedClock.Replace(services, zone);
                    }

                    addStage(services);
                },
            }
        );
        wanted.Network.App = new AppNetwork(app, project.IsStandalone ? null : origin, endpoints: null);
        return await DisposeOnFailureAsync(app, async () =>
        {
            await app.BuildAsync();
            await app.StartAsync();

            // Each request transforms the claims itself.
            var user = app.Services.GetRequiredService<RunUser>();
            user.Declared = user.Declared is { } declared ? await SignInOf(app.Services).FindAsync(declared) : null;
            return ((IRunServices)new RunServices(app.Services, app), app, first?.Document.BasePath ?? "/");
        });

        void AddUser(IServiceCollection services, RunUser user)
        {
            AppUser.Add(AddSignIn(services.AddSingleton(user)), user);
            if (story.User is not null)
            {
                AppUserState.Add(services, user);
            }
        }
    }

    public async Task<IRunServices> BuildAsync(
        StoryServices wanted,
        FirstStart first,
        Action<IServiceCollection> addStage
    )
    {
        var server = new AppServer(wanted.Network.Site.Origin);
        var app = Create(
            wanted,
            first,
            server,
            new(server)
            {
                SkipsValidation = first.HasBuiltInContainer,
                Before = BlazorServices.RemoveScoped,
                OfStory = wanted.AddOwn,
                After = services =>
                {
                    TestHosting.Add(services, pageOf: _ => null);
                    AddDefaults(services);
                },
            }
        );
        var network = new AppNetwork(app, wanted.Network.Site.Origin, first.Endpoints);
        wanted.Network.App = network;
        return await DisposeOnFailureAsync(app, async () =>
        {
            var owner = new Owners(network.Forward(wanted.Journal), app);
            var container = await TryBuildAsync(app, first) ? app.Services : owner.Replayed = Replay();
            var user = container.GetRequiredService<RunUser>();
            user.Declared = user.Declared is { } declared ? await SignInOf(container).CompleteAsync(declared) : null;
            return (IRunServices)new RunServices(container, owner);
        });

        void AddDefaults(IServiceCollection services)
        {
            wanted.AddDefaults(services);
            AppUser.Add(AddSignIn(services), (RunUser)Decoration.Find<RunUser>(services)!.ImplementationInstance!);
            addStage(services);
        }

        ServiceProvider Replay()
        {
            var services = BlazorServices.WithoutHost(first.Registrations!);
            wanted.Network.App = null;
            wanted.AddOwn(services.AddSingleton<Microsoft.AspNetCore.Hosting.Server.IServer>(server));
            AddDefaults(services);
            return services.BuildServiceProvider();
        }
    }

    /// <summary>The app's registrations alone, for another renderer's container.</summary>
    public async Task<(IServiceCollection Services, IAsyncDisposable? App)> CollectAsync(
        StoryServices wanted,
        FirstStart first
    )
    {
        var server = new AppServer(wanted.Network.Site.Origin);
        var app = Create(wanted, first, server, new(server) { SkipsValidation = first.HasBuiltInContainer });
        wanted.Network.App = new AppNetwork(app, origin: null, endpoints: null);
        return await DisposeOnFailureAsync(app, async () =>
            (
                AddSignIn(
                    BlazorServices.WithoutHost(
                        await TryBuildAsync(app, first) ? app.Container.Registrations : first.Registrations!
                    )
                ),
                (IAsyncDisposable?)app
            )
        );
    }

    private static AppSignIn SignInOf(IServiceProvider app) => (AppSignIn)app.GetRequiredService<IAppSignIn>();

    private static async Task<T> DisposeOnFailureAsync<T>(RunningApp app, Func<Task<T>> use)
    {
        try
        {
            return await use();
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private IServiceCollection AddSignIn(IServiceCollection services)
    {
        ServiceDescriptor[] registered = [.. services];
        return services.AddSingleton<IAppSignIn>(app => new AppSignIn(
            app,
            registered,
            mayWrite: project.Sandbox is not null
        ));
    }

    private RunningApp Create(StoryServices wanted, FirstStart? first, AppServer server, AppContainer container) =>
        new(
            new(project, wanted.Journal, wanted.Story.Settings, databases) { Template = first?.Databases },
            server,
            container
        );

    /// <summary>
    /// False for a program that ran once and fails the second time, as one that fills a static registry may.
    /// </summary>
    private async Task<bool> TryBuildAsync(RunningApp app, FirstStart first)
    {
        try
        {
            await app.BuildAsync();
            return true;
        }
        catch (StoryException error)
            when (first.Registrations is not null && !app.Container.IsConfigured && error.InnerException is { } cause)
        {
            Warnings.Add(
                $"{project.Name}'s Program.cs cannot run twice in a process ({cause.GetType().Name}: "
                    + $"{cause.Message}). Stories that are shown alone therefore share the objects that it made the "
                    + "first time."
            );
            return false;
        }
    }

    private sealed class Owners(IDisposable forwarding, RunningApp app) : IAsyncDisposable
    {
        public ServiceProvider? Replayed { get; set; }

        public async ValueTask DisposeAsync()
        {
            using (forwarding)
            await using (app)
            {
                await (Replayed?.DisposeAsync() ?? default);
            }
        }
    }
}
