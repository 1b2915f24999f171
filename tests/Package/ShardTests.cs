namespace StoryGen.Package.Tests;

[TestClass]
public sealed class ShardTests
{
    [TestMethod]
    public async Task Every_test_runs_in_exactly_one_shard()
    {
        var whole = await StoryProject.Library.MainRun;
        var shards = await Task.WhenAll(ShardAsync("1/2"), ShardAsync("2/2"));

        // With its outcome, since a shard that hid a failure would be worse than one that missed a test.
        CollectionAssert.AreEquivalent(
            Ran(whole),
            shards.SelectMany(Ran).ToList(),
            string.Join(Environment.NewLine, shards.Select(shard => shard.Command))
        );
        Assert.IsTrue(shards.All(shard => Ran(shard).Count > 0));
    }

    [TestMethod]
    [DataRow(Runner.VSTest, "3/2")]
    [DataRow(Runner.TestingPlatform, "0/2")]
    public async Task A_bad_value_fails_the_run(Runner runner, string value)
    {
        var run = await StoryProject
            .For(runner)
            .TestAssemblyAsync(["--filter", "TestCategory=smoke"], ("STORYGEN_SHARD", value));

        Assert.AreNotEqual(0, run.Command.ExitCode);
        Assert.HasCount(3, run.Tests);
        foreach (var test in run.Tests)
        {
            test.Is("Failed");
            Assert.Contains($"STORYGEN_SHARD is \"{value}\". Set it to i/n", test.Message);
        }
    }

    // The two stories that wait for each other may be in different shards.
    private static Task<TestRun> ShardAsync(string shard) =>
        StoryProject.Library.TestAssemblyAsync(
            [
                "--filter",
                $"{StoryProject.MainFilter}&StoryId!~runner--",
                "--settings",
                Workspace.PathOf("playwright.runsettings"),
            ],
            ("STORYGEN_SHARD", shard)
        );

    private static List<string> Ran(TestRun run) =>
        [
            .. run
                .Tests.Where(test =>
                    !test.Name.StartsWith("Runner >", StringComparison.Ordinal)
                    && !(test.Message + test.Output).Contains("Not in shard", StringComparison.Ordinal)
                )
                .Select(test => $"{test.Name}: {test.State}"),
        ];
}
