using System.Text.Json.Nodes;

namespace StoryGen.Package.Tests;

/// <summary>A project that was written for 0.1.0, with the files that 0.1.0 wrote, on today's packages.</summary>
[TestClass]
public sealed class ReleaseTests
{
    private const string Project = "Released.Stories";

    private static readonly Lazy<Task> Built = new(async () => (await Workspace.DotnetAsync(Project, ["build"])).Succeeded());

    private static string Output => Workspace.PathOf(Project, "bin", "Debug", "net10.0");

    // The screenshots are those of Chromium on Linux.
    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public async Task Its_tests_pass_and_its_baselines_still_catch_a_change()
    {
        await Built.Value;
        var stored = Baselines();

        // Not even an update may touch them: it would rewrite one that differs, and add one whose name has changed.
        var run = await TestAsync([], ("STORYGEN_UPDATE", "1"));

        run.PassedExactly([.. run.Tests.Select(test => test.Name)]);
        Assert.HasCount(19, run.Tests);
        CollectionAssert.AreEqual(stored, Baselines(), string.Join('\n', Baselines().Except(stored)));

        var changed = (await TestAsync(["--filter", "StoryId=swatches-swatch--plain"], ("SWATCH_CHANGED", "1"))).Tests.Single();

        changed.Is("Failed");
        Assert.Contains("The screenshot differs from its baseline.", changed.Message);
        Assert.Contains("The markup differs from its baseline.", changed.Message);
        Assert.Contains("The ARIA tree differs from its baseline.", changed.Message);
        CollectionAssert.IsSubsetOf(stored, Baselines());
    }

    [TestMethod]
    public async Task The_index_keeps_all_that_it_had()
    {
        await Built.Value;
        var stored = JsonNode.Parse(File.ReadAllText(Workspace.PathOf(Project, "index.json")))!;
        var today = JsonNode.Parse(File.ReadAllText(Path.Join(Output, "storygen", "index.json")))!;

        var lost = Facts(stored, "").Except(Facts(today, "")).ToList();

        Assert.IsEmpty(lost, string.Join('\n', lost));
        CollectionAssert.AreEqual(Ids(stored), Ids(today).Intersect(Ids(stored)).ToList());
    }

    private static List<string> Ids(JsonNode index) => [.. index["entries"]!.AsObject().Select(entry => entry.Key)];

    /// <summary>Each value with its path. A later release may add members and tags.</summary>
    private static IEnumerable<string> Facts(JsonNode? node, string path) => node switch
    {
        JsonObject members => members.SelectMany(member => Facts(member.Value, $"{path}/{member.Key}")).Prepend($"{path} is an object"),
        JsonArray items => items.SelectMany(item => Facts(item, $"{path}[]")).Prepend($"{path} is an array"),
        _ => [$"{path} is {node?.ToJsonString()}"],
    };

    private static List<string> Baselines() =>
    [
        .. Directory.GetDirectories(Workspace.PathOf(Project), "__baselines__", SearchOption.AllDirectories)
            .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            .Order(StringComparer.Ordinal)
            .Select(file => $"{file}, written at {File.GetLastWriteTimeUtc(file):O}"),
    ];

    private static Task<TestRun> TestAsync(string[] arguments, params (string Name, string Value)[] variables) =>
        TestRun.RunAsync(Runner.VSTest, more => Workspace.DotnetAsync(Project, ["test", Path.Join(Output, $"{Project}.dll"), .. arguments, .. more], variables));
}
