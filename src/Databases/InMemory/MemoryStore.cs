using Microsoft.EntityFrameworkCore.InMemory.Infrastructure.Internal;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Update;

namespace StoryGen.Databases;

/// <summary>
/// A store of EF Core's in-memory provider for one start. Those that the app names are the whole process's.
/// </summary>
/// <param name="template">Has the rows to start with.</param>
/// <param name="copiesOriginal">
/// Whether it takes them from the named store if there is no template, as <c>BeforeAll</c> may have filled that.
/// </param>
[SuppressMessage("Usage", "EF1001", Justification = "The store's name has no other accessor.")]
internal sealed class MemoryStore(MemoryStore? template, bool copiesOriginal) : IRunDatabase
{
    private static readonly InMemoryDatabaseRoot Root = new();
    private static readonly Slots Names = new();

    private readonly int _slot = Names.Take();
    private readonly Lock _lock = new();
    private readonly Dictionary<Type, DbContextOptions> _users = [];
    private readonly HashSet<string> _copied = [];
    private List<(Copier Reader, List<IUpdateEntry> Rows)>? _setAside;

    public static DatabaseName NameIn(DbContextOptions options) =>
        new(options.FindExtension<InMemoryOptionsExtension>()!.StoreName, Host: null, IsInMemory: true);

    public DbContextOptions Redirect(DbContext context, DbContextOptions options)
    {
        lock (_lock)
        {
            if (!_users.ContainsKey(context.GetType()))
            {
                // A context of ours with the same model reads and writes the rows, past the app's filters and
                // overrides.
                var core = options
                    .FindExtension<CoreOptionsExtension>()!
                    .WithModel(context.Model)
                    .WithApplicationServiceProvider(null);
                _users[context.GetType()] = ContextOptions.With(typeof(Copier), options.WithExtension(core).Extensions);
                Fill();
            }
        }

        return Own(options);
    }

    /// <summary>A program that fills a store expects it to be empty, as it is in each new process.</summary>
    public void BeginStart()
    {
        lock (_lock)
        {
            HashSet<string> read = [];
            _setAside = template is null
                ? null
                :
                [
                    .. _users
                        .Values.Select(user => new Copier(Own(user)))
                        .Select(reader => (reader, reader.ReadAll(read))),
                ];
            Clear(_setAside is not null);
        }
    }

    public void EndStart()
    {
        lock (_lock)
        {
            Clear(_setAside is not null);
            foreach (var (reader, rows) in _setAside ?? [])
            {
                reader.Write(rows);
                reader.Dispose();
            }

            _setAside = null;
            Fill();
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            Clear(isWanted: true);
            Names.Return(_slot);
        }
    }

    private DbContextOptions Own(DbContextOptions options) =>
        options.WithExtension(
            options.FindExtension<InMemoryOptionsExtension>()!.WithStoreName($"storygen-{_slot}").WithDatabaseRoot(Root)
        );

    private void Fill()
    {
        foreach (
            var original in _setAside is null && (template is not null || copiesOriginal) ? _users.Values.ToArray() : []
        )
        {
            using var source = new Copier(template?.Own(original) ?? original);
            using var target = new Copier(Own(original));
            target.Write(source.ReadAll(_copied));
        }
    }

    private void Clear(bool isWanted)
    {
        if (isWanted && _users.Count > 0)
        {
            using var any = new Copier(Own(_users.Values.First()));
            any.Database.EnsureDeleted();
        }
    }

    internal sealed class Copier(DbContextOptions options) : DbContext(options)
    {
        private static readonly MethodInfo LoadMethod = typeof(Copier).GetMethod(
            nameof(Load),
            BindingFlags.Instance | BindingFlags.NonPublic
        )!;

        /// <param name="done">
        /// The entity types to leave out, since two contexts may share some. It gets those that are read.
        /// </param>
        public List<IUpdateEntry> ReadAll(HashSet<string> done)
        {
            foreach (
                var type in Model
                    .GetEntityTypes()
                    .Where(type =>
                        type.BaseType is null
                        && !type.IsOwned()
                        && type.FindPrimaryKey() is not null
                        && done.Add(type.Name)
                    )
            )
            {
                LoadMethod
                    .MakeGenericMethod(type.ClrType)
                    .Invoke(this, BindingFlags.DoNotWrapExceptions, binder: null, [type], culture: null);
            }

            ChangeTracker.AutoDetectChangesEnabled = false;
            List<IUpdateEntry> rows = [.. ChangeTracker.Entries().Select(entry => entry.GetInfrastructure())];
            rows.ForEach(row => row.EntityState = EntityState.Added);
            return rows;
        }

        public void Write(List<IUpdateEntry> rows) => this.GetService<IDatabase>().SaveChanges(rows);

        private void Load<T>(IEntityType type)
            where T : class =>
            (type.HasSharedClrType ? Set<T>(type.Name) : Set<T>())
                .IgnoreQueryFilters()
                .IgnoreAutoIncludes()
                .AsTracking()
                .Load();
    }
}
