namespace StoryGen.Databases;

/// <summary>
/// A database of one start. <c>Program.cs</c> runs again for each run, and one that seeds again would add its rows
/// twice. So it gets a copy of its own, which becomes the run's if it has changed nothing.
/// </summary>
internal sealed class RelationalDatabase : IRunDatabase
{
    private readonly string _ofApp;
    private readonly DatabaseCopy? _template;
    private readonly bool _startsEmpty;
    private readonly List<DatabaseCopy> _copies = [];
    private DatabaseCopy? _ofRun;
    private DatabaseCopy? _ofProgram;
    private bool _isStarting;
    private bool _isDisposed;

    /// <param name="server">Where to make it.</param>
    /// <param name="owner">The start that it is for.</param>
    /// <param name="ofApp">The connection string that it replaces.</param>
    /// <param name="template">The same database of the first start.</param>
    public RelationalDatabase(DatabaseServer server, DatabaseOwner owner, string ofApp, RelationalDatabase? template)
    {
        (Server, _ofApp, _template, _startsEmpty) = (
            server,
            ofApp,
            template?._ofRun,
            DatabaseName.Of(ofApp).IsInMemory
        );
        server.AllowRawUse(owner, ofApp);
    }

    public DatabaseServer Server { get; }

    /// <summary>The copy for the calling code.</summary>
    public DatabaseCopy Current
    {
        get
        {
            lock (_copies)
            {
                ObjectDisposedException.ThrowIf(_isDisposed, "The run's database");
                return _isStarting && _template is not null && HostingEvents.IsInProgram
                    ? _ofProgram ??= Add(_startsEmpty ? null : _template)
                    : _ofRun ??= Add(_template);
            }
        }
    }

    public bool Holds(DatabaseName name)
    {
        lock (_copies)
        {
            return _copies.Append(_template).Any(copy => copy?.Name == name);
        }
    }

    public DbContextOptions Redirect(DbContext context, DbContextOptions options)
    {
        // Contexts that share a transaction share a connection, which is redirected as it opens. An open one is the
        // app's own database.
        var provider = RelationalOptionsExtension.Extract(options);
        if (
            provider.Connection is { } shared
            && (Holds(DatabaseName.Of(shared.ConnectionString)) || shared.State == System.Data.ConnectionState.Closed)
        )
        {
            if (shared.State == System.Data.ConnectionState.Closed)
            {
                shared.ConnectionString = Current.ConnectionString;
            }

            return options;
        }

        var ours = WithoutDataSource(provider, context)
            .WithConnection(null)
            .WithConnectionString(Current.ConnectionString);
        return ContextOptions.With(
            options.ContextType,
            options.Extensions.Select(extension => extension == provider ? ours : extension)
        );
    }

    public void BeginStart() => _isStarting = true;

    public void EndStart()
    {
        lock (_copies)
        {
            _ofRun ??= _ofProgram is { IsChanged: false } && !_startsEmpty ? _ofProgram : null;
            (_isStarting, _ofProgram) = (false, null);
        }
    }

    public void Dispose()
    {
        lock (_copies)
        {
            _isDisposed = true;
            _copies.ForEach(copy => copy.Dispose());
            _copies.Clear();
        }
    }

    /// <summary>Npgsql's data source has the app's connection string for good.</summary>
    private static RelationalOptionsExtension WithoutDataSource(RelationalOptionsExtension provider, DbContext context)
    {
        if (Members.Read(provider, "DataSource") is not DbDataSource)
        {
            return provider;
        }

        Warnings.Add(
            $"The sandbox has replaced the NpgsqlDataSource of {context.GetType().Name}, and with it any types that "
                + "it maps. To keep those, map them in UseNpgsql, with MapEnum or ConfigureDataSource."
        );
        return (RelationalOptionsExtension)provider.GetType().GetMethod("WithDataSource")!.Invoke(provider, [null])!;
    }

    private DatabaseCopy Add(DatabaseCopy? template)
    {
        _copies.Add(new(Server, _ofApp, template));
        return _copies[^1];
    }
}
