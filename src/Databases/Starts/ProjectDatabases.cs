namespace StoryGen.Databases;

/// <summary>
/// Holds a session's database servers. Without a sandbox there are none, and only EF Core's in-memory stores are kept
/// apart.
/// </summary>
internal sealed class ProjectDatabases : IProjectDatabases
{
    private readonly Lazy<SqliteFiles> _sqlite = new(() => new());
    private readonly Lazy<PostgresServer>? _postgres;

    public ProjectDatabases(StorySandbox? sandbox)
    {
        IsSandboxed = sandbox is not null;
        var (source, postgres) = sandbox?.Postgres is { } given
            ? ("The sandbox's Postgres", given)
            : (PostgresServer.Variable, Environment.GetEnvironmentVariable(PostgresServer.Variable));
        _postgres = string.IsNullOrWhiteSpace(postgres) ? null : new(() => new(postgres, source));

        // The workbench ends with Ctrl+C.
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    public bool IsSandboxed { get; }

    public DatabaseServer Sqlite => _sqlite.Value;

    /// <summary>Null if the user has named none.</summary>
    public DatabaseServer? Postgres => _postgres?.Value;

    public IAppDatabases Open(DatabaseOwner owner, IAppDatabases? template)
    {
        var databases = new AppDatabases(this, owner, (AppDatabases?)template);
        ContextEvents.Watch(owner.Journal, databases);
        return databases;
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= OnExit;
        using var sqlite = _sqlite.IsValueCreated ? Sqlite : null;
        using var postgres = _postgres is { IsValueCreated: true } ? Postgres : null;
    }

    private void OnExit(object? sender, EventArgs args) => Dispose();
}
