using Microsoft.Data.Sqlite;
using Npgsql;

namespace Depot.Data;

/// <summary>What the settings <c>Provider</c>, <c>Registration</c> and <c>Start</c> turn on.</summary>
internal static class Databases
{
    public static void AddDatabases(this WebApplicationBuilder builder)
    {
        var (services, settings) = (builder.Services, builder.Configuration);
        var own = (
            settings["Kind"] == "own configuration"
                ? new ConfigurationBuilder()
                    .SetBasePath(builder.Environment.ContentRootPath)
                    .AddJsonFile("appsettings.json")
                    .Build()
                : settings
        ).GetConnectionString("Stock")!;
        var connection =
            settings["Provider"] == "open connection" ? new SqliteConnection("Data Source=:memory:") : null;
        connection?.Open();
        var name = $"{Guid.NewGuid()}";
        _ = settings["Registration"] switch
        {
            "pool" => services.AddDbContextPool<Stock>(Configure),
            "factory" => services.AddDbContextFactory<Stock>(Configure),
            "pooled factory" => services
                .AddPooledDbContextFactory<Stock>(Configure)
                .AddScoped(scope => scope.GetRequiredService<IDbContextFactory<Stock>>().CreateDbContext()),
            "on configuring" => services.AddScoped<Stock>(_ => new SelfConfigured(Configure)),
            _ => services.AddDbContext<Stock>(Configure),
        };
        if (settings["Second"] is { } second)
        {
            services.AddDbContext<Visits>(options =>
                _ =
                    second == "same"
                        ? Use(options, own)
                        : Use(options, own.Replace("depot", "visits", StringComparison.Ordinal))
            );
        }

        services.AddDbContext<Ledger>(options =>
            options.UseSqlServer(settings.GetConnectionString("Ledger"), server => server.EnableRetryOnFailure())
        );

        void Configure(DbContextOptionsBuilder options)
        {
            Use(options, own);
            if (settings["Start"] == "leaves it to a seeder")
            {
                options.UseAsyncSeeding((context, _, _) => ((Stock)context).AddAsync("seeded"));
            }
        }

        DbContextOptionsBuilder Use(DbContextOptionsBuilder options, string database) =>
            settings["Provider"] switch
            {
                "sqlite memory" => options.UseSqlite("Data Source=depot;Mode=Memory;Cache=Shared"),
                "open connection" => options.UseSqlite(connection!),
                "in-memory" => options.UseInMemoryDatabase(settings["Store"] ?? "depot"),
                "in-memory with a new name" => options.UseInMemoryDatabase(name),
                "postgres" => options.UseNpgsql(database),
                "postgres data source" => options.UseNpgsql(DataSources.GetOrAdd(database, NpgsqlDataSource.Create)),
                "sql server" => options.UseSqlServer(database),
                _ => options.UseSqlite(database),
            };
    }

    private static System.Collections.Concurrent.ConcurrentDictionary<string, NpgsqlDataSource> DataSources { get; } =
        new();

    public static async Task PrepareDatabasesAsync(this WebApplication app)
    {
        if (app.Configuration["Start"] is not { } start)
        {
            return;
        }

        await using var scope = app.Services.CreateAsyncScope();
        var stock = scope.ServiceProvider.GetRequiredService<Stock>();
        if (start == "migrates")
        {
            await stock.Database.MigrateAsync();
        }

        var seeds = start switch
        {
            "creates" => await stock.Database.EnsureCreatedAsync(),
            "always seeds" => await stock.Database.EnsureCreatedAsync() || true,
            "recreates" => await stock.Database.EnsureDeletedAsync() | await stock.Database.EnsureCreatedAsync(),
            "migrates" or "only seeds" => !await stock.Items.AnyAsync(item => item.Name == "seeded"),
            _ => false,
        };
        await (seeds ? stock.AddAsync("seeded") : Task.CompletedTask);
    }

    private sealed class SelfConfigured(Action<DbContextOptionsBuilder> configure)
        : Stock(new DbContextOptions<Stock>())
    {
        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => configure(optionsBuilder);
    }
}
