namespace StoryGen.Apps;

/// <summary>
/// One start of the app for one run: its program, with the run's settings, connections and databases around it.
/// </summary>
internal sealed class RunningApp : IAsyncDisposable
{
    private readonly ProgramRun _program;
    private readonly Lazy<Task> _starting;
    private readonly bool _keepsDatabases;
    private IServiceProvider? _services;

    /// <param name="request">What to start.</param>
    /// <param name="server">Gets its requests.</param>
    /// <param name="container">The changes to its services.</param>
    public RunningApp(AppRequest request, AppServer server, AppContainer container)
    {
        var (project, journal) = (request.Project, request.Journal);
        var settings = new AppSettings(project, request.Settings);
        (Server, Container, Connections, _keepsDatabases) = (
            server,
            container,
            new(project, journal, settings),
            request.IsFirst
        );
        SocketEvents.Watch(journal, Connections);

        var owner = new DatabaseOwner(project.Name, journal, settings, Connections);
        container.Shared = Databases = request.Databases?.Open(owner, request.Template);
        container.Running = () => Databases?.EndStart();
        _program = new(project, settings, container);
        _starting = new(() => WhileStartingAsync(_program.StartAsync));
    }

    public AppServer Server { get; }

    public AppContainer Container { get; }

    public ConnectionRules Connections { get; }

    public IAppDatabases? Databases { get; }

    public IServiceProvider Services => _services ?? throw new InvalidOperationException("The app has not been built.");

    /// <summary>Runs <c>Program.cs</c> up to <c>Build()</c>.</summary>
    public Task BuildAsync() => WhileStartingAsync(async () => _services = await _program.BuildAsync());

    /// <summary>Runs the rest of it, once.</summary>
    public Task StartAsync() => _starting.Value;

    public async ValueTask DisposeAsync()
    {
        using (_keepsDatabases ? null : Databases)
        {
            await _program.DisposeAsync();
        }
    }

    private async Task WhileStartingAsync(Func<Task> work)
    {
        Databases?.BeginStart();
        try
        {
            await work();
        }
        finally
        {
            Databases?.EndStart();
        }
    }
}

internal sealed record AppRequest(
    AppProject Project,
    RunJournal Journal,
    IReadOnlyDictionary<string, string?> Settings,
    IProjectDatabases? Databases
)
{
    /// <summary>Whether its databases stay, for later runs to copy.</summary>
    public bool IsFirst { get; init; }

    public IAppDatabases? Template { get; init; }
}
