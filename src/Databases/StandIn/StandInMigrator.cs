using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;

namespace StoryGen.Databases;

/// <summary>
/// Another provider's migrations do not run on SQLite, so <c>Migrate</c> makes the model's tables and records them all
/// as applied.
/// </summary>
[SuppressMessage("Performance", "CA1852", Justification = "It needs a virtual method.")]
internal class StandInMigrator(
    ICurrentDbContext current,
    IHistoryRepository history,
    IRelationalDatabaseCreator creator
) : IMigrator
{
    private DbContext Context => current.Context;

    public void Migrate(string? targetMigration = null)
    {
        AddToExisting();
        creator.EnsureCreated();
        Record();
    }

    public async Task MigrateAsync(string? targetMigration = null, CancellationToken cancellationToken = default)
    {
        AddToExisting();
        await creator.EnsureCreatedAsync(cancellationToken).ConfigureAwait(false);
        Record();
    }

    public string GenerateScript(
        string? fromMigration = null,
        string? toMigration = null,
        MigrationsSqlGenerationOptions options = MigrationsSqlGenerationOptions.Default
    ) => creator.GenerateCreateScript();

    /// <summary>Part of the interface from EF Core 9 on.</summary>
    public virtual bool HasPendingModelChanges() => false;

    private void AddToExisting()
    {
        if (creator.Exists() && creator.HasTables())
        {
            Tables.AddMissing(Context, SqliteFiles.Tables);
        }
    }

    private void Record()
    {
        var pending = Context
            .Database.GetPendingMigrations()
            .Select(id => history.GetInsertScript(new(id, ProductInfo.GetVersion())))
            .ToList();
        if (pending.Count > 0)
        {
            Context.Database.ExecuteSqlRaw(string.Concat(pending.Prepend(history.GetCreateIfNotExistsScript())));
        }
    }
}
