using System.Diagnostics;

namespace Specs;

[TestClass]
public sealed class KilledRunTests
{
    private const string Marker = "STORYGEN_TEST_HANG_FILE";

    [TestMethod]
    public async Task The_next_run_removes_what_a_killed_one_has_left_and_nothing_else()
    {
        // It is as long as one of ours, and only its checksum is wrong.
        const string lookalike = "storygen_0123456789abcdef0123";
        await Postgres.QueryAsync($"DROP DATABASE IF EXISTS {lookalike}_1");
        await Postgres.QueryAsync($"CREATE DATABASE {lookalike}_1");
        var foreign = Directory.CreateDirectory(Path.Join(Path.GetTempPath(), lookalike));
        using var folder = new Folder();
        var marker = Path.Join(folder.Path, "names");
        using var child = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [
                    "test",
                    typeof(KilledRunTests).Assembly.Location,
                    "--filter",
                    nameof(Hangs_with_its_databases_open),
                    "--results-directory",
                    folder.Path,
                ]
            )
            {
                Environment = { [Marker] = marker },
                RedirectStandardOutput = true,
            }
        )!;
        var output = child.StandardOutput.ReadToEndAsync();
        string[] left;
        try
        {
            while (!File.Exists(marker))
            {
                Assert.IsFalse(child.HasExited, child.HasExited ? await output : "");
                await Task.Delay(100);
            }

            left = await File.ReadAllLinesAsync(marker);
            await UseBothAsync((_, _) => Task.CompletedTask);
            Assert.IsTrue(
                File.Exists(left[0]) && await Postgres.DatabasesAsync(left[1]) is [_],
                "A session that is alive keeps its databases."
            );
        }
        finally
        {
            child.Kill(entireProcessTree: true);
            await output;
        }

        while (
            await Postgres.QueryAsync($"SELECT '' FROM pg_stat_activity WHERE application_name = '{left[1][..29]}'")
                is [_, ..]
        )
        {
            await Task.Delay(50);
        }

        await UseBothAsync((_, _) => Task.CompletedTask);

        Assert.IsFalse(Directory.Exists(Path.GetDirectoryName(left[0])));
        Assert.IsEmpty(await Postgres.DatabasesAsync(left[1][..29]));
        Assert.ContainsSingle(await Postgres.DatabasesAsync(lookalike));
        foreign.Delete();
    }

    [TestMethod]
    public Task Hangs_with_its_databases_open() =>
        UseBothAsync(
            async (file, database) =>
            {
                Assert.IsTrue(File.Exists(file));
                if (Environment.GetEnvironmentVariable(Marker) is { } marker)
                {
                    await File.WriteAllLinesAsync($"{marker}.new", [file, database]);
                    File.Move($"{marker}.new", marker);
                    await Task.Delay(Timeout.Infinite);
                }
            }
        );

    /// <param name="use">Gets the SQLite file and the PostgreSQL database of a run that has not ended.</param>
    private static async Task UseBothAsync(Func<string, string, Task> use)
    {
        await using var depots = new Depots(Depots.App.InSandbox(new() { Postgres = Postgres.Server }));
        var story = new Case("Provider=postgres|ConnectionStrings:Stock=Host=db.invalid;Database=depot")
        {
            Then = t =>
                use(
                    t.Services.GetRequiredService<Ledger>().Database.GetDbConnection().DataSource,
                    t.Services.GetRequiredService<Stock>().Database.GetDbConnection().Database
                ),
        };
        await depots.RunAsync(story, ListItems);
    }
}
