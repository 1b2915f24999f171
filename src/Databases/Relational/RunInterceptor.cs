namespace StoryGen.Databases;

/// <summary>
/// Goes with each redirected context. It has the database made before it is opened, and its tables before they are
/// used.
/// </summary>
/// <param name="database">What the context's options name.</param>
/// <param name="find">
/// The run's database for another connection string, such as one from <c>SetConnectionString</c>.
/// </param>
/// <param name="standIn">Null on the app's own provider.</param>
internal sealed class RunInterceptor(
    RelationalDatabase database,
    Func<string, RelationalDatabase> find,
    StandIn? standIn
) : IDbConnectionInterceptor, IDbCommandInterceptor, ISaveChangesInterceptor
{
    private RelationalDatabase _database = database;

    public static RunInterceptor Of(DbContext context) =>
        context
            .GetService<IDbContextOptions>()
            .FindExtension<CoreOptionsExtension>()!
            .Interceptors!.OfType<RunInterceptor>()
            .Last();

    /// <summary>
    /// Not before it is needed, since an app may seed only when its own <c>EnsureCreated</c> has made the tables.
    /// </summary>
    public void AddSchema(DbContext context)
    {
        var copy = DatabaseOf(context.Database.GetConnectionString() ?? "")?.Current;
        if (copy is null || copy.WithSchema.ContainsKey(context.GetType()) || Schema.IsBeingMade)
        {
            return;
        }

        lock (copy.WithSchema)
        {
            Schema.Add(context, _database.Server, canMigrate: standIn is null);
            copy.WithSchema[context.GetType()] = true;
        }
    }

    // Code may take the connection and open it itself.
    public DbConnection ConnectionCreated(ConnectionCreatedEventData eventData, DbConnection result)
    {
        standIn?.Prepare(result);
        return Redirect(result);
    }

    // The guard lets only these connections to a PostgreSQL server through, since the app's own database may be there
    // too.
    public InterceptionResult ConnectionOpening(
        DbConnection connection,
        ConnectionEventData eventData,
        InterceptionResult result
    )
    {
        using var scope = (RunScope.Current with { IsPassingThrough = true }).Enter();
        Redirect(connection).Open();
        return SetUp(connection);
    }

    public async ValueTask<InterceptionResult> ConnectionOpeningAsync(
        DbConnection connection,
        ConnectionEventData eventData,
        InterceptionResult result,
        CancellationToken cancellationToken = default
    )
    {
        using var scope = (RunScope.Current with { IsPassingThrough = true }).Enter();
        await Redirect(connection).OpenAsync(cancellationToken).ConfigureAwait(false);
        return SetUp(connection);
    }

    public InterceptionResult<DbCommand> CommandCreating(
        CommandCorrelatedEventData eventData,
        InterceptionResult<DbCommand> result
    )
    {
        // Raw SQL may be the app's way of making its tables.
        if (
            eventData is
            {
                CommandSource: not (
                    CommandSource.Migrations
                    or CommandSource.ExecuteSqlRaw
                    or CommandSource.SaveChanges
                    or CommandSource.Unknown
                ),
                Context: { } context
            }
        )
        {
            AddSchema(context);
        }

        return result;
    }

    public DbCommand CommandInitialized(CommandEndEventData eventData, DbCommand result)
    {
        // Migrate writes to its own tables even when it has nothing to do.
        _database.Current.IsChanged |= eventData.CommandSource switch
        {
            CommandSource.LinqQuery or CommandSource.FromSqlQuery => false,
            CommandSource.Migrations or CommandSource.Unknown => eventData.ExecuteMethod
                == DbCommandMethod.ExecuteNonQuery
                && !result.CommandText.Contains("__EFMigrations", StringComparison.Ordinal),
            _ => true,
        };
        return result;
    }

    public InterceptionResult<int> SavingChanges(DbContextEventData eventData, InterceptionResult<int> result)
    {
        AddSchema(eventData.Context!);
        return result;
    }

    public ValueTask<InterceptionResult<int>> SavingChangesAsync(
        DbContextEventData eventData,
        InterceptionResult<int> result,
        CancellationToken cancellationToken = default
    ) => new(SavingChanges(eventData, result));

    /// <summary>Null for the server's own database, through which Npgsql creates and drops the others.</summary>
    private RelationalDatabase? DatabaseOf(string connectionString) =>
        _database.Holds(DatabaseName.Of(connectionString)) ? _database
        : _database.Server is PostgresServer
        && DatabaseName.Of(connectionString).Text is var name
        && connectionString.Contains(_database.Server.Id, StringComparison.Ordinal)
        && !name.StartsWith(_database.Server.Id, StringComparison.Ordinal)
            ? null
        : _database = find(connectionString);

    private DbConnection Redirect(DbConnection connection)
    {
        if (DatabaseOf(connection.ConnectionString)?.Current is { } copy)
        {
            copy.Make();
            if (DatabaseName.Of(connection.ConnectionString) != copy.Name)
            {
                connection.ConnectionString = copy.ConnectionString;
            }
        }

        return connection;
    }

    private InterceptionResult SetUp(DbConnection connection)
    {
        if (_database.Server.SetUpSql is { Length: > 0 } sql)
        {
            connection.ReadTexts(sql);
        }

        return InterceptionResult.Suppress();
    }
}
