using Microsoft.Data.Sqlite;

namespace Specs;

[TestClass]
public sealed class DatabaseTests
{
    [TestMethod]
    [DataRow("Start=migrates", "migrated seeded")]
    [DataRow("Start=creates", "seeded")]
    [DataRow("Start=recreates", "seeded")]
    [DataRow("Start=only seeds", "migrated seeded")]
    [DataRow("Start=leaves it to a seeder", "migrated seeded")]
    [DataRow("", "migrated")]
    [DataRow("Start=creates|Registration=pool", "seeded")]
    [DataRow("Start=recreates|Registration=pooled factory", "seeded")]
    [DataRow("Registration=factory", "migrated")]
    [DataRow("Start=creates|Registration=on configuring", "seeded")]
    [DataRow("Start=creates|Provider=sqlite memory", "seeded")]
    [DataRow("Start=always seeds|Provider=open connection|Registration=pool", "seeded")]
    [DataRow("Start=always seeds|Provider=in-memory|Registration=pool", "seeded")]
    [DataRow("Start=creates|Provider=in-memory with a new name", "seeded")]
    [DataRow("Start=migrates|Provider=sql server", "seeded")]
    [DataRow("Start=recreates|Provider=sql server|Registration=on configuring", "seeded")]
    [DataRow("Start=only seeds|Provider=postgres|Registration=pool", "seeded")]
    public async Task Each_run_starts_with_what_the_app_has_seeded_and_keeps_its_rows_to_itself(
        string settings,
        string rows
    )
    {
        using var folder = new Folder();
        var own =
            settings.Contains("sql server", StringComparison.Ordinal)
            || settings.Contains("postgres", StringComparison.Ordinal)
                ? "Server=db.invalid;Database=depot"
                : $"Data Source={folder.Path}/depot.db";

        await AssertIsolatedAsync(Depots.Sandboxed, $"{settings}|ConnectionStrings:Stock={own}", rows);

        Assert.IsEmpty(Directory.GetFiles(folder.Path));
    }

    [TestMethod]
    [DataRow("Start=migrates|Provider=postgres", "migrated seeded")]
    [DataRow("Start=creates|Provider=postgres|Registration=pool", "seeded")]
    [DataRow("Start=recreates|Provider=postgres|Registration=on configuring", "seeded")]
    [DataRow("Provider=postgres data source", "migrated")]
    public async Task PostgreSQL_is_copied_on_the_given_server_and_the_apps_own_is_not_reached(
        string settings,
        string rows
    )
    {
        using var own = new CountingServer();
        var name = "";
        await using (var depots = new Depots(Depots.App.InSandbox(new() { Postgres = Postgres.Server })))
        {
            settings += $"|ConnectionStrings:Stock=Host=127.0.0.1;Port={own.Port};Database=depot";
            await AssertIsolatedAsync(depots, settings, rows);
            name = await depots.RunAsync(new(settings), async services =>
            {
                await using var connection = services.GetRequiredService<Stock>().Database.GetDbConnection();
                await connection.OpenAsync();
                return connection.Database;
            });
            Assert.IsNotEmpty(await Postgres.DatabasesAsync(name[..29]));
        }

        Assert.IsEmpty(await Postgres.DatabasesAsync(name[..29]));
        Assert.AreEqual(0, own.Connections);
    }

    [TestMethod]
    public async Task The_apps_own_database_stays_closed_when_it_is_on_the_sandboxs_server()
    {
        await Postgres.QueryAsync("DROP DATABASE IF EXISTS depot_own");
        await Postgres.QueryAsync("CREATE DATABASE depot_own");
        await using var depots = new Depots(Depots.App.InSandbox(new() { Postgres = Postgres.Server }));
        var own = $"{Postgres.Server};Database=depot_own";
        var story = new Case($"Start=migrates|Provider=postgres|ConnectionStrings:Stock={own}");

        Assert.AreEqual("added migrated seeded", await depots.RunAsync(story, AddItem));
        Assert.Contains("the sandbox lets no connection leave", await depots.FailureAsync(story, async services =>
            {
                await ListItems(services);
                await using var raw = new Npgsql.NpgsqlConnection($"{own};Pooling=false");
                await raw.OpenAsync();
                return "opened";
            }));
        Assert.IsEmpty(
            await Postgres.QueryAsync("SELECT tablename::text FROM pg_tables WHERE schemaname = 'public'", "depot_own")
        );
    }

    [TestMethod]
    [DataRow("Host=127.0.0.1;Port=1;Password=secret", "has to name a PostgreSQL server")]
    [DataRow("postgres://localhost/secret", "names no host")]
    public async Task A_server_that_cannot_be_used_is_named_without_its_password(string server, string says)
    {
        using var closed = new System.Net.Sockets.Socket(
            System.Net.Sockets.SocketType.Stream,
            System.Net.Sockets.ProtocolType.Tcp
        );
        closed.Bind(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, 0));
        await using var depots = new Depots(
            Depots.App.InSandbox(
                new()
                {
                    Postgres = server.Replace(
                        "Port=1",
                        $"Port={((System.Net.IPEndPoint)closed.LocalEndPoint!).Port}",
                        StringComparison.Ordinal
                    ),
                }
            )
        );

        var failure = await depots.FailureAsync(
            new("Provider=postgres|ConnectionStrings:Stock=Host=db.invalid;Database=depot"),
            ListItems
        );

        Assert.Contains($"The sandbox's Postgres {says}", failure);
        Assert.DoesNotContain("secret", failure);
    }

    [TestMethod]
    public async Task A_database_that_ships_as_a_file_is_neither_read_nor_changed()
    {
        using var folder = new Folder();
        var file = Path.Join(folder.Path, "depot.db");
        await using (
            var stock = new Stock(
                new DbContextOptionsBuilder<Stock>().UseSqlite($"Data Source={file};Pooling=false").Options
            )
        )
        {
            await stock.Database.MigrateAsync();
            await stock.AddAsync("private");
        }

        var before = await File.ReadAllBytesAsync(file);

        await AssertIsolatedAsync(Depots.Sandboxed, $"ConnectionStrings:Stock=Data Source={file}", "migrated");

        CollectionAssert.AreEqual(before, await File.ReadAllBytesAsync(file));
    }

    [TestMethod]
    [DataRow("Second=same|Start=creates", "seeded 7")]
    [DataRow("Second=other|Start=migrates", "migrated seeded 7")]
    [DataRow(
        "Second=same|Start=migrates|Provider=sql server|ConnectionStrings:Stock=Server=db.invalid;Database=depot",
        "seeded 7"
    )]
    public async Task A_second_context_has_its_tables_too(string settings, string shown) =>
        Assert.AreEqual(
            shown,
            await Depots.Sandboxed.RunAsync(new(settings), async services =>
                $"{await ListItems(services)} {(await services.GetRequiredService<Visits>().All.SingleAsync()).Id}"
            )
        );

    [TestMethod]
    public async Task Seed_runs_once_after_the_apps_own_seeding()
    {
        List<string> seen = [];
        await using var depots = new Depots(
            Depots.App.InSandbox(
                new()
                {
                    Seed = async (services, _) =>
                    {
                        seen.Add($"{await ListItems(services)}");
                        await services.GetRequiredService<Stock>().AddAsync("spare");
                    },
                }
            )
        );

        await AssertIsolatedAsync(depots, "Start=creates", "seeded spare");

        Assert.AreEqual("seeded", Assert.ContainsSingle(seen));
    }

    [TestMethod]
    public async Task A_seed_that_fails_is_named()
    {
        await using var depots = new Depots(
            Depots.App.InSandbox(new() { Seed = (_, _) => throw new InvalidOperationException("No rows today.") })
        );

        AssertSays(await depots.FailureAsync(new(), Nothing), "The sandbox's Seed failed", "No rows today.");
    }

    [TestMethod]
    [DataRow("Start=recreates|Registration=pool")]
    [DataRow("Start=always seeds|Provider=sqlite memory")]
    [DataRow("Start=always seeds|Provider=in-memory|Registration=pool")]
    public async Task The_apps_endpoints_see_the_rows_of_a_story_that_is_shown_alone(string settings) =>
        Assert.AreEqual("200 added seeded", await Depots.Sandboxed.RunAsync(new(settings), async services =>
            {
                await AddItem(services);
                return await Get("api/items")(services);
            }));

    [TestMethod]
    public async Task A_context_that_code_makes_or_points_elsewhere_is_redirected_too()
    {
        using var folder = new Folder();

        var shown = await Depots.Sandboxed.RunAsync(new("Start=creates"), async services =>
        {
            await AddItem(services);
            await using var same = new Stock(
                new DbContextOptionsBuilder<Stock>().UseSqlite("DataSource=./depot.db;Cache=Shared").Options
            );
            await using var shared = new SqliteConnection("Data Source=depot.db");
            await using var sharing = new Stock(new DbContextOptionsBuilder<Stock>().UseSqlite(shared).Options);
            var tenant = services.GetRequiredService<Stock>();
            tenant.Database.SetConnectionString($"Data Source={folder.Path}/tenant.db");
            return $"{await same.ListAsync()}, {await sharing.ListAsync()}, {await tenant.ListAsync()}";
        });

        Assert.AreEqual("added seeded, added seeded, migrated", shown);
        Assert.IsEmpty(Directory.GetFiles(folder.Path));
    }

    [TestMethod]
    public async Task A_context_from_outside_the_run_is_refused()
    {
        using var folder = new Folder();
        await using var kept = new Stock(
            new DbContextOptionsBuilder<Stock>().UseSqlite($"Data Source={folder.Path}/depot.db").Options
        );
        _ = kept.Model;

        Assert.Contains(
            "A Stock that was made outside this run",
            await Depots.Sandboxed.FailureAsync(new(), async _ => await kept.ListAsync())
        );
        Assert.IsEmpty(Directory.GetFiles(folder.Path));
    }

    [TestMethod]
    public async Task A_run_that_uses_no_database_copies_none_and_a_copy_goes_with_its_run()
    {
        await using var depots = new Depots(Depots.App.InSandbox());
        var file = await depots.RunAsync(new("Start=creates"), async services =>
        {
            await AddItem(services);
            return services.GetRequiredService<Stock>().Database.GetDbConnection().DataSource;
        });
        var templates = Directory.GetFiles(Path.GetDirectoryName(file)!).Order().ToList();

        var during = await depots.RunAsync(
            new("Start=creates"),
            Read<Stock>(stock =>
                (stock.Model, string.Join(' ', Directory.GetFiles(Path.GetDirectoryName(file)!).Order())).Item2
            )
        );

        Assert.DoesNotContain(file, templates);
        Assert.AreEqual(string.Join(' ', templates), during);
    }

    /// <summary>Alone and in the app, twice each and at the same time.</summary>
    private static async Task AssertIsolatedAsync(Depots depots, string settings, string rows)
    {
        foreach (var inApp in (bool[])[false, true])
        {
            var shown = await Task.WhenAll(
                depots.RunAsync(new(settings, inApp), AddItem),
                depots.RunAsync(new(settings, inApp), AddItem)
            );

            Assert.AreEqual($"added {rows}, added {rows}", string.Join(", ", shown), inApp ? "In the app" : "Alone");
        }
    }
}
