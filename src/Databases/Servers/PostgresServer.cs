namespace StoryGen.Databases;

/// <summary>
/// Databases on the server that the user has named for stories. A connection with the session's id shows that it is
/// alive.
/// </summary>
internal sealed class PostgresServer : DatabaseServer
{
    public const string Variable = "STORYGEN_POSTGRES";

    private readonly string _server;
    private readonly string _source;
    private readonly DbConnection _alive;
    private readonly ConcurrentDictionary<Task, bool> _removals = new();
    private int _isDisposed;

    /// <param name="connectionString">Of a role that may create databases.</param>
    /// <param name="source">Where that comes from, for messages.</param>
    public PostgresServer(string connectionString, string source)
    {
        _source = source;
        var parts = DatabaseName.Parse(connectionString);
        if (AddressIn(connectionString) is null)
        {
            throw new StoryException(
                $"{source} names no host. Give it a connection string such as \"Host=localhost;Username=stories\"."
            );
        }

        // A pooled connection would keep its database from being copied, and cancelling a query would open another
        // socket.
        (parts["Application Name"], parts["Pooling"], parts["Cancellation Timeout"]) = (Id, false, -1);
        parts["Database"] = parts.TryGetValue("Database", out var own) ? own : "postgres";
        _server = parts.ConnectionString;
        _alive = Connect();
        RemoveAll(id =>
            id != Id && Query($"SELECT '' FROM pg_stat_activity WHERE application_name = '{id}'").Count == 0
        );
    }

    public override string TablesSql =>
        "SELECT table_name::text FROM information_schema.tables WHERE table_schema NOT IN ('pg_catalog', "
        + "'information_schema')";

    public override string ConnectionString(int slot, string ofApp) =>
        Combine(
            ofApp,
            ["Search Path", "SearchPath", "Timezone", "Include Error Detail", "Command Timeout"],
            new() { ConnectionString = _server, ["Database"] = NameOf(slot) }
        );

    public override void Create(int slot, int? template) =>
        Query(
            template is { } source
                ?
                [
                    $"SELECT pg_terminate_backend(pid)::text FROM pg_stat_activity WHERE datname = '{NameOf(source)}' "
                        + $"AND application_name = '{Id}'",
                    $"CREATE DATABASE {NameOf(slot)} TEMPLATE {NameOf(source)}",
                ]
                : [$"CREATE DATABASE {NameOf(slot)}"]
        );

    /// <summary>Does not wait, since dropping takes longer than copying.</summary>
    public override void Remove(int slot)
    {
        var removal = Detached.Run(() =>
        {
            Drop(NameOf(slot));
            Slots.Return(slot);
            return Task.CompletedTask;
        });
        _removals[removal] = true;
        _ = removal.ContinueWith(done => (done.Exception, _removals.TryRemove(done, out _)), TaskScheduler.Default);
    }

    public override void AllowRawUse(DatabaseOwner owner, string ofApp)
    {
        string[] known =
        [
            ofApp,
            .. owner.Settings.OfApp.Select(setting => setting.Value),
            .. owner.Settings.Values.Values.OfType<string>(),
        ];
        if (AddressIn(_server) is { } address && !known.Any(text => AddressIn(text)?.Covers(address) == true))
        {
            owner.Connections.Allow(address);
        }
    }

    public override void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) == 0)
        {
            Task.WhenAll(_removals.Keys)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
                .GetAwaiter()
                .GetResult();
            using (_alive)
            {
                RemoveAll(id => id == Id);
            }
        }
    }

    /// <summary>Null for a text that is no connection string with a host.</summary>
    private static HostAndPort? AddressIn(string connectionString)
    {
        var parts = DatabaseName.Parse(connectionString);
        var port =
            parts.TryGetValue("Port", out var given)
            && int.TryParse($"{given}", CultureInfo.InvariantCulture, out var number)
                ? number
                : 5432;
        return !parts.TryGetValue("Host", out var value) && !parts.TryGetValue("Server", out value)
            ? null
            : $"{value}" switch
            {
                ['/', ..] folder => new($"{folder.TrimEnd('/')}/.s.PGSQL.{port}", Port: null),
                var host
                    when host.Split(':') is [var name, var own]
                        && int.TryParse(own, CultureInfo.InvariantCulture, out number) => new(name, number),
                var host => new(host, port),
            };
    }

    private string NameOf(int slot) => $"{Id}_{slot}";

    private void Drop(string name) => Query($"DROP DATABASE IF EXISTS {name} WITH (FORCE)");

    private void RemoveAll(Func<string, bool> isSessionOver)
    {
        try
        {
            var names = Query(
                "SELECT datname::text FROM pg_database WHERE pg_get_userbyid(datdba) = current_user AND datname ~ "
                    + "'^storygen_[0-9a-f]{20}_[0-9]+$'"
            );
            names.Where(name => IsId(name[..29]) && isSessionOver(name[..29])).ToList().ForEach(Drop);
        }
        catch (StoryException error)
        {
            Warnings.Add(
                $"Some of the sandbox's databases could not be removed, and the next run tries again. {error.Message}"
            );
        }
    }

    /// <summary>The first column of the last statement's rows.</summary>
    private List<string> Query(params string[] statements)
    {
        using var connection = Connect();
        return Explained(() => statements.Select(connection.ReadTexts).ToList()[^1]);
    }

    private DbConnection Connect() =>
        Explained(() =>
        {
            using var scope = (RunScope.Current with { IsPassingThrough = true }).Enter();
            var connection = (DbConnection)
                Activator.CreateInstance(Type.GetType("Npgsql.NpgsqlConnection, Npgsql", throwOnError: true)!)!;
            connection.ConnectionString = new DbConnectionStringBuilder
            {
                ConnectionString = _server,
                ["Enlist"] = false,
            }.ConnectionString;
            connection.Open();
            return connection;
        });

    private T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is DbException or ArgumentException or System.Net.Sockets.SocketException)
        {
            throw new StoryException(
                $"{_source} has to name a PostgreSQL server, version 13 or later, and a role with CREATEDB. "
                    + $"Correct it, or leave it out for SQLite to stand in. {error.Message}"
            );
        }
    }
}
