namespace StoryGen.Databases;

/// <summary>Finds, for each database that one start of the app names, the one that it gets.</summary>
internal sealed class AppDatabases(ProjectDatabases project, DatabaseOwner owner, AppDatabases? template)
    : IAppDatabases
{
    private const string InMemory = "Microsoft.EntityFrameworkCore.InMemory";

    private readonly List<(DatabaseName Name, IRunDatabase Database)> _databases = [];
    private readonly Lock _lock = new();
    private bool _isStarting;
    private bool _isDisposed;

    public DatabaseOwner Owner => owner;

    public bool IsSandboxed => project.IsSandboxed;

    /// <summary>Null leaves the context as it is.</summary>
    public DbContextOptions? Redirect(DbContext context, DbContextOptions options)
    {
        var provider = options.Extensions.First(extension => extension.Info.IsDatabaseProvider).GetType().Assembly;
        return provider.GetName().Name == InMemory
                ? Get(MemoryStore.NameIn(options), (MemoryStore? source) =>
                        new MemoryStore(source, copiesOriginal: !IsSandboxed)
                    )
                    .Redirect(context, options)
            : IsSandboxed ? RedirectRelational(context, options, provider)
            : null;
    }

    public void BeginStart() => SetStarting(true, database => database.BeginStart());

    public void EndStart() => SetStarting(false, database => database.EndStart());

    public async Task AddSchemasAsync(IServiceProvider services, IEnumerable<Type> registered)
    {
        foreach (var type in IsSandboxed ? registered.Where(IsContextOrFactory).Distinct() : [])
        {
            await using var scope = services.CreateAsyncScope();
            try
            {
                var service = scope.ServiceProvider.GetRequiredService(type);
                await using var made =
                    service is DbContext
                        ? null
                        : (DbContext)
                            type.GetMethod(nameof(IDbContextFactory<>.CreateDbContext))!.Invoke(service, null)!;
                var context = made ?? (DbContext)service;
                if (context.Database.ProviderName != InMemory)
                {
                    AddSchema(context);
                }
            }
            catch (Exception) when (!owner.Journal.Errors.Any)
            {
                // Only the stories that use this context need it. Their first query tries again, and reports what goes
                // wrong.
            }
        }

        static bool IsContextOrFactory(Type type) =>
            !type.ContainsGenericParameters
            && (
                type.IsAssignableTo(typeof(DbContext))
                || (type.IsConstructedGenericType && type.GetGenericTypeDefinition() == typeof(IDbContextFactory<>))
            );
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _databases.ForEach(known => known.Database.Dispose());
            _databases.Clear();
        }
    }

    // These need EF Core's relational assembly, which an app with the in-memory provider alone does not have.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddSchema(DbContext context) => RunInterceptor.Of(context).AddSchema(context);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private DbContextOptions RedirectRelational(DbContext context, DbContextOptions options, Assembly provider)
    {
        var own = provider.GetName().Name switch
        {
            "Microsoft.EntityFrameworkCore.Sqlite" => project.Sqlite,
            "Npgsql.EntityFrameworkCore.PostgreSQL" => project.Postgres,
            _ => null,
        };
        var standIn = own is null ? new StandIn(provider, owner.Journal) : null;
        var database = Find(ConnectionStringOf(context));
        var redirected = standIn is null
            ? database.Redirect(context, options)
            : database.Redirect(context, standIn.Replace(options));
        return new DbContextOptionsBuilder(redirected)
            .AddInterceptors(new RunInterceptor(database, Find, standIn))
            .Options;

        RelationalDatabase Find(string connectionString)
        {
            var name = DatabaseName.Of(connectionString);
            lock (_lock)
            {
                // Code may pass on the connection of a context that has been redirected.
                return _databases
                    .Select(known => known.Database)
                    .OfType<RelationalDatabase>()
                    .FirstOrDefault(known => known.Holds(name))
                    ?? Get(name with { Host = provider.FullName }, (RelationalDatabase? source) =>
                        new RelationalDatabase(
                            own ?? project.Sqlite,
                            owner,
                            own is null ? "" : connectionString,
                            source
                        )
                    );
            }
        }
    }

    /// <summary>Without its user secrets an app may have none, or one that its provider cannot read.</summary>
    private static string ConnectionStringOf(DbContext context)
    {
        try
        {
            return context.GetService<Microsoft.EntityFrameworkCore.Storage.IRelationalConnection>().ConnectionString
                ?? "";
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            return "";
        }
    }

    private T Get<T>(DatabaseName name, Func<T?, T> create)
        where T : class, IRunDatabase
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, "The run's databases");
            if (Find<T>(known => known == name) is { } existing)
            {
                return existing;
            }

            var made = create(
                template?.Find<T>(known => known == name)
                    ?? template?.Find<T>(known => known.Pattern == name.Pattern && known.Host == name.Host)
            );
            _databases.Add((name, made));
            if (_isStarting)
            {
                made.BeginStart();
            }

            return made;
        }
    }

    private T? Find<T>(Func<DatabaseName, bool> isWanted)
    {
        lock (_lock)
        {
            return _databases
                .Where(known => isWanted(known.Name))
                .Select(known => known.Database)
                .OfType<T>()
                .FirstOrDefault();
        }
    }

    private void SetStarting(bool isStarting, Action<IRunDatabase> tell)
    {
        lock (_lock)
        {
            if (_isStarting != isStarting)
            {
                _isStarting = isStarting;
                _databases.ForEach(known => tell(known.Database));
            }
        }
    }
}
