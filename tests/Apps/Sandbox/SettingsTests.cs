using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;

namespace Specs;

[TestClass]
public sealed class SettingsTests
{
    [TestMethod]
    [DataRow(true, "Development: of Development, of the app's file, of the story project")]
    [DataRow(false, "Stories: , of the app's file, of the story project")]
    public async Task Files_for_stories_win_over_the_apps_own(bool isSandboxed, string shown) =>
        Assert.AreEqual(
            shown,
            await DepotsOf(isSandboxed)
                .RunAsync(new("Kind=own sources"), services =>
                {
                    var settings = services.GetRequiredService<IConfiguration>();
                    return Task.FromResult<object?>(
                        $"{services.GetRequiredService<IHostEnvironment>().EnvironmentName}: "
                            + $"{settings["Stage"]}, {settings["Slogan"]}, {settings["Motto"]}"
                    );
                })
        );

    [TestMethod]
    [DataRow(true, "own sources")]
    [DataRow(false, "own sources")]
    [DataRow(false, "no args")]
    public async Task Settings_win_where_the_program_reads_them_before_Build(bool isSandboxed, string kind) =>
        Assert.AreEqual(
            "of the story",
            await DepotsOf(isSandboxed)
                .RunAsync(new($"Kind={kind}|Sign=of the story", InApp: true), Read<Sign>(sign => sign.Text))
        );

    [TestMethod]
    public async Task The_sandbox_has_no_user_secrets() =>
        Assert.AreEqual(
            "False",
            await Depots.Sandboxed.RunAsync(
                new(),
                Read<IConfiguration>(settings =>
                    ((IConfigurationRoot)settings).Providers.Any(provider =>
                        $"{provider}".Contains("secrets.json", StringComparison.Ordinal)
                    )
                )
            )
        );

    [TestMethod]
    public async Task A_setting_that_came_too_late_stops_the_app() =>
        Assert.Contains(
            "may have read its own value of S",
            await Depots.Unguarded.FailureAsync(new("Kind=slim|Sign=of the story", InApp: true), Nothing)
        );

    [TestMethod]
    public async Task A_setting_that_the_app_reads_past_fails_before_its_database_is_opened()
    {
        using var folder = new Folder();

        var failure = await Depots.Unguarded.FailureAsync(
            new($"Kind=own configuration|Start=creates|ConnectionStrings:Stock=Data Source={folder.Path}/test.db"),
            Nothing
        );

        AssertSays(
            failure,
            "was about to open its own database, depot.db",
            "another value for ConnectionStrings:Stock"
        );
        Assert.IsFalse(File.Exists("depot.db"));
    }

    [TestMethod]
    public async Task Without_the_sandbox_no_start_lacks_the_storys_settings()
    {
        using var folder = new Folder();

        var shown = await Depots.Unguarded.RunAsync(
            new($"Start=migrates|ConnectionStrings:Stock=Data Source={folder.Path}/test.db;Pooling=false"),
            ListItems
        );

        Assert.AreEqual("migrated seeded", shown);
        Assert.IsFalse(File.Exists("depot.db"));
        Assert.DoesNotContain("test.db", Depots.Warnings);
    }

    [TestMethod]
    [DoNotParallelize]
    public async Task Without_the_sandbox_what_only_the_apps_settings_name_is_reached_with_a_warning()
    {
        using var folder = new Folder();
        using var server = new CountingServer();
        (string Name, string Value)[] own =
        [
            ("ConnectionStrings__Stock", $"Data Source={folder.Path}/real.db;Pooling=false"),
            ("Mail__Server", $"localhost:{server.Port}"),
        ];
        Array.ForEach(own, variable => Environment.SetEnvironmentVariable(variable.Name, variable.Value));
        try
        {
            var shown = await Depots.Unguarded.RunAsync(new("Start=creates", InApp: true), async services =>
            {
                using var client = new System.Net.Sockets.TcpClient("localhost", server.Port);
                return await ListItems(services);
            });

            Assert.AreEqual("seeded", shown);
            AssertSays(
                Depots.Warnings,
                "real.db, which only Depot's own settings name",
                $"connected to localhost:{server.Port}, which only Depot's own settings name"
            );
        }
        finally
        {
            Array.ForEach(own, variable => Environment.SetEnvironmentVariable(variable.Name, null));
        }
    }

    [TestMethod]
    public async Task Without_the_sandbox_an_in_memory_store_starts_with_the_named_ones_rows()
    {
        var options = new DbContextOptionsBuilder<Stock>().UseInMemoryDatabase("filled before").Options;
        await using var named = new Stock(options);
        await named.AddAsync("before");

        foreach (var inApp in (bool[])[false, true, false, true])
        {
            Assert.AreEqual(
                "added before seeded",
                await Depots.Unguarded.RunAsync(
                    new("Provider=in-memory|Store=filled before|Start=always seeds", inApp),
                    AddItem
                )
            );
        }

        Assert.AreEqual("before", await named.ListAsync());
    }

    private static Depots DepotsOf(bool isSandboxed) => isSandboxed ? Depots.Sandboxed : Depots.Unguarded;
}
