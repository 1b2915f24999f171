using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;

namespace StoryGen.Package.Tests;

/// <summary>A project of each release, with the files that the release wrote, on today's packages.</summary>
[TestClass]
public sealed class ReleaseTests
{
    private static readonly Dictionary<string, (string Folder, string Name)> Projects = new()
    {
        ["0.1"] = ("Released.Stories", "Released.Stories"),
        ["0.2"] = ("Released-0.2/Stories", "Kiosk.Stories"),
    };

    // The screenshots are those of Chromium on Linux.
    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    [DataRow("0.1", 19, "swatches-swatch--plain", "screenshot,markup,ARIA tree")]
    [DataRow(
        "0.2",
        12,
        "kiosk-till--with-a-very-long-name-that-the-baseline-has-to-shorten-since-it-is-longer-than-its-limit",
        "screenshot,ARIA tree"
    )]
    public async Task Its_tests_pass_and_its_baselines_still_catch_a_change(
        string release,
        int tests,
        string story,
        string snapshots
    )
    {
        await StoryProject.BuiltAsync();
        var stored = Baselines(release);

        // Not even an update may touch them: it would rewrite one that differs, and add one whose name has changed.
        var run = await TestAsync(release, [], ("STORYGEN_UPDATE", "1"));

        run.PassedExactly([.. run.Tests.Select(test => test.Name)]);
        Assert.HasCount(tests, run.Tests);
        CollectionAssert.AreEqual(stored, Baselines(release), string.Join('\n', Baselines(release).Except(stored)));

        var changed = (
            await TestAsync(release, ["--filter", $"StoryId={story}"], ("SWATCH_CHANGED", "1"))
        ).Tests.Single();

        changed.Is("Failed");
        foreach (var snapshot in snapshots.Split(','))
        {
            Assert.Contains($"The {snapshot} differs from its baseline.", changed.Message);
        }

        CollectionAssert.IsSubsetOf(stored, Baselines(release));
    }

    [TestMethod]
    [DataRow("0.1")]
    [DataRow("0.2")]
    public async Task The_index_keeps_all_that_it_had(string release)
    {
        await StoryProject.BuiltAsync();
        var stored = JsonNode.Parse(File.ReadAllText(Workspace.PathOf(Projects[release].Folder, "index.json")))!;
        var today = JsonNode.Parse(File.ReadAllText(Path.Join(Output(release), "storygen", "index.json")))!;

        var lost = Facts(stored, "").Except(Facts(today, "")).ToList();

        Assert.IsEmpty(lost, string.Join('\n', lost));
        CollectionAssert.AreEqual(Ids(stored), Ids(today).Intersect(Ids(stored)).ToList());
    }

    [TestMethod]
    public async Task An_addon_that_was_compiled_against_a_release_runs()
    {
        await StoryProject.BuiltAsync();
        using var addon = new PEReader(File.OpenRead(Path.Join(Output("0.2"), "Stamp.Addon.dll")));
        var metadata = addon.GetMetadataReader();
        var ours = metadata
            .AssemblyReferences.Select(handle => metadata.GetAssemblyReference(handle).GetAssemblyName())
            .Where(name => name.Name!.StartsWith("StoryGen", StringComparison.Ordinal));

        var run = await TestAsync("0.2", ["--filter", "Name~It_|Name~environment"]);

        Assert.StartsWith("StoryGen, Version=0.2.0.0", Assert.ContainsSingle(ours).FullName);
        run.PassedExactly(
            "It_reads_the_index",
            "It_runs_a_portable_story",
            "Kiosk/Till > Alone > has the app's services and environment"
        );
        Assert.Contains("services-and-environment: in the page", string.Concat(run.Tests.Select(test => test.Output)));
    }

    private static string Output(string release) =>
        Workspace.PathOf(Projects[release].Folder, "bin", "Debug", "net10.0");

    private static List<string> Ids(JsonNode index) => [.. index["entries"]!.AsObject().Select(entry => entry.Key)];

    /// <summary>Each value with its path. A later release may add members and tags.</summary>
    private static IEnumerable<string> Facts(JsonNode? node, string path) =>
        node switch
        {
            JsonObject members => members
                .SelectMany(member => Facts(member.Value, $"{path}/{member.Key}"))
                .Prepend($"{path} is an object"),
            JsonArray items => items.SelectMany(item => Facts(item, $"{path}[]")).Prepend($"{path} is an array"),
            _ => [$"{path} is {node?.ToJsonString()}"],
        };

    private static List<string> Baselines(string release) =>
        [
            .. Directory
                .GetDirectories(
                    Workspace.PathOf(Projects[release].Folder),
                    "__baselines__",
                    SearchOption.AllDirectories
                )
                .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
                .Order(StringComparer.Ordinal)
                .Select(file => $"{file}, written at {File.GetLastWriteTimeUtc(file):O}"),
        ];

    private static Task<TestRun> TestAsync(
        string release,
        string[] arguments,
        params (string Name, string Value)[] variables
    ) =>
        TestRun.RunAsync(Runner.VSTest, more =>
            Workspace.DotnetAsync(
                Projects[release].Folder,
                ["test", Path.Join(Output(release), $"{Projects[release].Name}.dll"), .. arguments, .. more],
                variables
            )
        );
}
