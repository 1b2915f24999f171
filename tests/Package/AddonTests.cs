using System.Text.Json.Nodes;

namespace StoryGen.Package.Tests;

[TestClass]
public sealed class AddonTests
{
    private const string Project = "Addons.Stories";

    [TestMethod]
    public async Task Baselines_are_made_changes_are_caught_and_the_report_tells()
    {
        await StoryProject.BuiltAsync();
        var (baselines, results) = (
            Workspace.PathOf(Project, "__baselines__", "v1"),
            Workspace.PathOf(Project, "TestResults", "storygen")
        );

        (await TestAsync(("STORYGEN_UPDATE", "1"))).PassedExactly("Button > First", "Button > Second");
        Assert.HasCount(2, Directory.GetFiles(baselines, "button--*.png"));
        Assert.IsFalse(Directory.Exists(results));

        var orphan = Path.Join(baselines, "button--gone-00000000.story-00000000.chromium-linux.png");
        await File.WriteAllTextAsync(orphan, "");
        var failure = (
            await TestAsync(("FIRST_LABEL", " "), ("STORYGEN_SHARD", "1/2"), ("STORYGEN_TRACE", "1"))
        ).Tests.Single(test => test.Message.Contains("Button > First failed.", StringComparison.Ordinal));

        var report = Path.Join(results, $"{Project}.chromium.1-of-2.html");
        failure.Is("Failed");
        Assert.Contains("The screenshot differs from its baseline.", failure.Message);
        Assert.Contains("button-name (critical)", failure.Message);
        Assert.Contains($"Report: {report}", failure.Message);
        Assert.AreEqual(orphan, File.ReadLines(Path.Join(results, "orphans.txt")).Single());

        var block = File.ReadLines(report).Last();
        var run = JsonNode.Parse(block[block.IndexOf('{', StringComparison.Ordinal)..^"</script>".Length])!;
        var embedded = run["tests"]!.AsArray().Single()!["files"]!
            .AsArray()
            .Where(file => file!["hash"] is not null)
            .Select(file => (string?)file!["name"]);
        Assert.Contains(orphan, (string)run["problems"]!.AsArray().Single()!);
        CollectionAssert.IsSubsetOf(
            new[] { "accessibility.json", "1.difference.png", "failure.png", "trace.zip" },
            embedded.ToList()
        );
    }

    private static Task<TestRun> TestAsync(params (string Name, string Value)[] variables) =>
        TestRun.RunAsync(Project, Runner.VSTest, [Path.Join("bin", "Debug", "net10.0", $"{Project}.dll")], variables);
}
