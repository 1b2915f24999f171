using System.Runtime.Loader;
using Microsoft.Data.Sqlite;

namespace StoryGen.Databases;

/// <summary>Puts SQLite in place of a provider for which the sandbox has no server, and says so.</summary>
internal sealed class StandIn : IHintSource
{
    private static readonly ConcurrentDictionary<string, Lazy<Assembly>> Loaded = new();
    private static readonly ConditionalWeakTable<RunJournal, StandIn> Explained = [];

    private readonly Assembly _provider;
    private readonly string _name;
    private readonly bool _ignoresCase;

    static StandIn() =>
        AssemblyLoadContext.Default.Resolving += (_, name) =>
            name.Name is "Microsoft.EntityFrameworkCore.Sqlite" or "Microsoft.Data.Sqlite"
                ? Loaded.GetOrAdd(name.Name, missing => new(() => LoadEmbedded(missing))).Value
                : null;

    public StandIn(Assembly provider, RunJournal journal)
    {
        _provider = provider;
        _name = provider.GetName().Name switch
        {
            "Microsoft.EntityFrameworkCore.SqlServer" => "SQL Server",
            "Npgsql.EntityFrameworkCore.PostgreSQL" => "PostgreSQL",
            var other => $"{other}",
        };
        _ignoresCase = _name == "SQL Server" || _name.Contains("MySql", StringComparison.OrdinalIgnoreCase);
        Warnings.Add(
            $"SQLite stands in for {_name} in the sandbox. Its tables come from the model, without running "
                + $"migrations.{Remedy}"
        );
        if (Explained.TryAdd(journal, this))
        {
            journal.Errors.Hints.Add(this);
        }
    }

    private string Remedy =>
        _name == "PostgreSQL"
            ? $" For the real one, give the sandbox a server in Postgres or {PostgresServer.Variable}."
            : "";

    [MethodImpl(MethodImplOptions.NoInlining)]
    public DbContextOptions Replace(DbContextOptions options)
    {
        // Its plug-ins, such as that for spatial types, are named after it.
        var kept = options
            .Extensions.Where(extension =>
                !extension
                    .GetType()
                    .Assembly.GetName()
                    .Name!.StartsWith(_provider.GetName().Name!, StringComparison.Ordinal)
            )
            .Select(extension =>
                extension is CoreOptionsExtension core
                    ? core.WithModel(null).WithInternalServiceProvider(null)
                    : extension
            )
            .Append(new StandInServices(_ignoresCase));
        var own = options.Extensions.OfType<RelationalOptionsExtension>().FirstOrDefault();
        var builder = new DbContextOptionsBuilder(ContextOptions.With(options.ContextType, kept));
        builder = own?.Connection is SqliteConnection passedOn
            ? builder.UseSqlite(passedOn, Configure)
            : builder.UseSqlite(Configure);
        return builder.ConfigureWarnings(warnings => warnings.Ignore(SqliteEventId.SchemaConfiguredWarning)).Options;

        void Configure(SqliteDbContextOptionsBuilder sqlite)
        {
            sqlite.MigrationsAssembly(
                own?.MigrationsAssembly
                    ?? (own is null ? null : (Members.Read(own, "MigrationsAssemblyObject") as Assembly)?.FullName)
            );
            if (own?.QuerySplittingBehavior is { } splitting)
            {
                sqlite.UseQuerySplittingBehavior(splitting);
            }
        }
    }

    /// <summary><c>Contains</c> becomes <c>instr</c>, which does not go by a column's collation.</summary>
    public void Prepare(DbConnection connection)
    {
        if (_ignoresCase)
        {
            ((SqliteConnection)connection).CreateFunction(
                "instr",
                (string? text, string? part) =>
                    text is null || part is null
                        ? (int?)null
                        : text.IndexOf(part, StringComparison.OrdinalIgnoreCase) + 1,
                isDeterministic: true
            );
        }
    }

    public IEnumerable<string> HintsFor(Exception error) =>
        error.ToString() is var text
        && (
            text.Contains("SQLite", StringComparison.OrdinalIgnoreCase)
            || Regex.IsMatch(text, "could not be (translated|mapped)|switched to client-evaluation|ambient transaction")
        )
            ?
            [
                $"SQLite stands in for {_name} here, and cannot do all that it can. "
                    + $"If this works in the app, replace the service that asks for it, in Services.{Remedy}",
            ]
            : [];

    private static Assembly LoadEmbedded(string name)
    {
        var version = typeof(DbContext).Assembly.GetName().Version!.Major;
        using var file = typeof(StandIn).Assembly.GetManifestResourceStream($"{name}.{version}")
            ?? throw new StoryException(
                $"StoryGen has no SQLite provider for EF Core {version}. "
                    + "Add the package Microsoft.EntityFrameworkCore.Sqlite to the story project."
            );
        return AssemblyLoadContext.Default.LoadFromStream(file);
    }
}
