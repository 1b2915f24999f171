using System.IO.Compression;
using StoryGen.Infrastructure;

namespace Specs;

/// <summary>Variables are the whole process's, so these run alone.</summary>
[TestClass]
[DoNotParallelize]
public sealed class VariableTests
{
    private const string Passing = "services-cascading--none";

    [TestMethod]
    public Task Page_isolation_gives_each_run_a_context_of_its_own() =>
        WithAsync("STORYGEN_ISOLATION", "page", async () =>
        {
            var (first, second) = (
                await Runs.OnAsync(Runs.Session.Pool, Passing),
                await Runs.OnAsync(Runs.Session.Pool, Passing)
            );

            Runs.Passed(second.Result);
            Assert.AreNotSame(first.Page.Warm.Page.Context, second.Page.Warm.Page.Context);
            Assert.IsTrue(second.Page.Warm.Page.IsClosed);
        });

    [TestMethod]
    public Task A_misspelled_value_is_refused() =>
        WithAsync("STORYGEN_ISOLATION", "pages", async () =>
            Assert.Contains(
                "STORYGEN_ISOLATION is \"pages\". Set it to reset or page",
                (await Runs.AsTestAsync(Passing)).Message
            )
        );

    [TestMethod]
    [DataRow("xdg-open", "chromium")]
    [DataRow("Firefox", "firefox")]
    public Task Only_a_browser_s_name_in_BROWSER_is_for_us(string value, string name) =>
        WithAsync("BROWSER", value, () =>
        {
            Assert.AreEqual(name, StoryGen.Testing.PlaywrightRunSettings.Read().BrowserName);
            return Task.CompletedTask;
        });

    [TestMethod]
    public async Task A_test_runs_in_one_of_two_shards()
    {
        List<string?> skipped = [];
        foreach (var shard in new[] { "1/2", "2/2" })
        {
            await WithAsync("STORYGEN_SHARD", shard, async () =>
                skipped.Add((await Runs.AsTestAsync(Passing)).Skipped)
            );
        }

        Assert.StartsWith("Not in shard", Assert.ContainsSingle(skipped.OfType<string>()));
    }

    [TestMethod]
    public Task A_trace_is_kept_for_a_failed_run_only() => WithAsync("STORYGEN_TRACE", "1", async () =>
        {
            await StoryTestRunner.FinishAsync();
            Assert.IsEmpty((await Runs.AsTestAsync(Passing)).Files);

            var failed = await Runs.AsTestAsync("component-errors--with-its-history");

            await using var trace = await ZipFile.OpenReadAsync(
                failed.Files.Single(file => file.EndsWith(".zip", StringComparison.Ordinal))
            );
            using var actions = new StreamReader(
                await trace.Entries.Single(entry => entry.Name.EndsWith(".trace", StringComparison.Ordinal)).OpenAsync()
            );
            Assert.Contains("\"method\":\"click\"", await actions.ReadToEndAsync());
            await StoryTestRunner.FinishAsync();
        });

    private static async Task WithAsync(string name, string value, Func<Task> test)
    {
        var before = Environment.GetEnvironmentVariable(name);
        Environment.SetEnvironmentVariable(name, value);
        try
        {
            await test();
        }
        finally
        {
            Environment.SetEnvironmentVariable(name, before);
        }
    }
}
