using StoryGen.Http;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>What one whole start of the app has shown, for all runs with the same settings.</summary>
/// <param name="Document">Its root document.</param>
/// <param name="Endpoints">Its APIs and hubs.</param>
/// <param name="Databases">What it has migrated and seeded.</param>
/// <param name="HasBuiltInContainer">Whether it uses .NET's own.</param>
/// <param name="Registrations">For a program that cannot run twice. The sandbox does without.</param>
internal sealed record FirstStart(
    RootDocument Document,
    AppEndpoints Endpoints,
    IAppDatabases? Databases,
    bool HasBuiltInContainer,
    IReadOnlyList<ServiceDescriptor>? Registrations
)
{
    /// <summary>Migrations and seeding happen only here, and outside any test's time.</summary>
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(60);

    /// <param name="project">What to start.</param>
    /// <param name="settings">They win over its own.</param>
    /// <param name="levels">Whose services and mocks it gets.</param>
    /// <param name="databases">Null without EF Core.</param>
    public static async Task<FirstStart> RunAsync(
        AppProject project,
        IReadOnlyDictionary<string, string?> settings,
        IReadOnlyList<Annotations> levels,
        IProjectDatabases? databases
    )
    {
        var journal = RunJournal.ForSetUp(project.Name);
        using var scope = RunScope.Enter(journal);
        try
        {
            var network = new MockNetwork(
                journal,
                Site.Unserved,
                levels.Select(level => level.Http).OfType<Action<MockHttpMessageHandler>>()
            );
            var starting = RunAsync(
                new(project with { StartLimit = Limit }, journal, settings, databases) { IsFirst = true },
                levels,
                network
            );

            // A refused connection is the cause of whatever follows, which may be a long series of retries.
            await Task.WhenAny(starting, journal.Errors.Aborted);
            return journal.Errors.All is [var error, ..]
                ? throw new StoryException($"{project.Name}'s Program.cs failed.", error)
                : await starting;
        }
        catch (Exception error)
        {
            journal.Errors.Hints.Attach(error);
            throw;
        }
        finally
        {
            journal.End();
        }
    }

    private static async Task<FirstStart> RunAsync(
        AppRequest request,
        IReadOnlyList<Annotations> levels,
        MockNetwork network
    )
    {
        var (project, server) = (request.Project, new AppServer(network.Site.Origin));
        IReadOnlyList<ServiceDescriptor> ofApp = [];
        var container = new AppContainer(server)
        {
            StartsHostedServices = project is { StartsHostedServices: true, Sandbox: not null },
            Before = services => ofApp = [.. services],
            OfStory = services => Array.ForEach([.. levels], level => level.Services?.Invoke(services)),
            After = services =>
            {
                TestHosting.Add(services, pageOf: _ => null);
                MockedClients.Connect(services, network);
                RootDocument.Prepare(services);
            },
        };
        await using var app = new RunningApp(request, server, container);
        network.App = new AppNetwork(app, origin: null, endpoints: null);
        await app.BuildAsync();
        await app.StartAsync();
        await (
            app.Databases?.AddSchemasAsync(app.Services, container.Registrations.Select(service => service.ServiceType))
            ?? Task.CompletedTask
        );
        await SeedAsync(project, app.Services, request.Journal);
        return new(
            await RootDocument.ReadAsync(app, project),
            new(app.Services),
            app.Databases,
            container.IsBuiltIn,
            project.Sandbox is null ? ofApp : null
        );
    }

    private static async Task SeedAsync(AppProject project, IServiceProvider services, RunJournal journal)
    {
        if (project.Sandbox?.Seed is not { } seed)
        {
            return;
        }

        try
        {
            await using var scope = services.CreateAsyncScope();
            await seed(scope.ServiceProvider, journal.CancellationToken)
                .WaitAsync(Debugger.IsAttached ? Timeout.InfiniteTimeSpan : TimeSpan.FromMinutes(5));
        }
        catch (Exception error)
        {
            throw new StoryException("The sandbox's Seed failed, so no story can run.", error);
        }
    }
}
