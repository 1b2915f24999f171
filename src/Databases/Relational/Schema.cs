namespace StoryGen.Databases;

/// <summary>Makes a context's tables where the app leaves that to <c>dotnet ef</c>, or ships them in a file.</summary>
internal static class Schema
{
    private static readonly AsyncLocal<bool> Making = new();

    /// <summary>Whether the caller is a seeder that this has started.</summary>
    public static bool IsBeingMade => Making.Value;

    /// <summary>On another thread, since a context's seeder may be async and the caller is not.</summary>
    public static void Add(DbContext context, DatabaseServer server, bool canMigrate) =>
        Task.Run(async () =>
            {
                Making.Value = true;
                var (database, tables) = (context.Database, Tables.Read(context, server.TablesSql));
                if (TablesOf(context).Any(tables.Contains) && !TablesOf(context).Except(tables).Any())
                {
                    return;
                }

                if (canMigrate && database.GetMigrations().Intersect(await database.GetAppliedMigrationsAsync()).Any())
                {
                    // A table that its migrations lack is missing in the app too.
                    return;
                }

                var isAsync =
                    Members.Read(
                        context.GetService<IDbContextOptions>().FindExtension<CoreOptionsExtension>()!,
                        "AsyncSeeder"
                    )
                    is not null;
                if (canMigrate && !TablesOf(context).Any(tables.Contains) && HasCurrentMigrations(context))
                {
                    await (isAsync ? database.MigrateAsync() : Task.Run(database.Migrate));
                    return;
                }

                if (tables.Count > 0)
                {
                    Tables.AddMissing(context, server.TablesSql);
                }

                await (isAsync ? database.EnsureCreatedAsync() : Task.Run(database.EnsureCreated));
            })
            .GetAwaiter()
            .GetResult();

    private static IEnumerable<string> TablesOf(DbContext context) =>
        context.Model.GetEntityTypes().Select(type => type.GetTableName()).OfType<string>();

    private static bool HasCurrentMigrations(DbContext context)
    {
        var hasAny = context.Database.GetMigrations().Any();
        if (hasAny && context.Database.HasPendingModelChanges())
        {
            Warnings.Add(
                $"{context.GetType().Name} has changed since its last migration, so the sandbox has made its tables "
                    + "from the model. Run dotnet ef migrations add."
            );
            return false;
        }

        return hasAny;
    }
}
