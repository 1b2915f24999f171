[assembly: Parallelize]

namespace StoryGen.Architecture.Tests;

/// <summary>The layers of docs/architecture.md, lowest first. Folders of one layer do not use each other.</summary>
[TestClass]
public sealed class LayerTests
{
    private static readonly Dictionary<string, (Lazy<CompiledFolders> Folders, string[] Layers)> Projects = new()
    {
        ["runtime"] = (
            new(() => new("StoryGen.Core", "src/Runtime")),
            [
                "Primitives",
                "Text",
                "Journal",
                "Settings",
                "Spies Http Assertions Waiting",
                "Stories Browser Server",
                "Rendering",
                "Stages",
                "Running",
            ]
        ),
        ["app"] = (
            new(() => new("StoryGen.App", "src/App")),
            ["Hosting Users", "Sandbox", "Alone", "Stage", "Project"]
        ),
        ["databases"] = (
            new(() => new("StoryGen.Databases", "src/Databases")),
            ["Options", "Servers InMemory", "StandIn", "Relational", "Starts"]
        ),
        ["testing"] = (
            new(() => new("StoryGen.Testing", "src/Testing")),
            ["Browsers Hints", "Sessions", "Generated Portable"]
        ),
        ["tooling"] = (new(() => new("StoryGen.Tooling", "src/Tooling")), ["Live", "Workspace"]),
        ["workbench"] = (
            new(() => new("StoryGen.Workbench", "src/Addons/Workbench")),
            [
                "Catalog Code",
                "Sources Addresses Running",
                "Snippets Driving Scaffolding",
                "UI",
                "Publishing Agents",
                "Hosting",
            ]
        ),
    };

    [TestMethod]
    [DataRow("runtime")]
    [DataRow("app")]
    [DataRow("databases")]
    [DataRow("testing")]
    [DataRow("tooling")]
    [DataRow("workbench")]
    public void A_folder_uses_only_lower_layers(string project)
    {
        var (folders, layers) = (Projects[project].Folders.Value, Projects[project].Layers);

        CollectionAssert.AreEquivalent(layers.SelectMany(layer => layer.Split(' ')).ToArray(), folders.Names);
        Assert.AreEqual("", string.Join('\n', folders.Homeless));
        Assert.AreEqual("", string.Join('\n', folders.Against(layers)));
    }

    [TestMethod]
    public void Rendering_knows_nothing_of_browsers() =>
        Assert.IsEmpty(
            Projects["runtime"]
                .Folders.Value.Uses.Where(use => use is { From: "Rendering", To: "Browser" or "Server" })
                .Select(use => use.Types)
        );

    [TestMethod]
    [DataRow(
        "runtime",
        "Stories -> Spies: StoryGen.StoryHelpers uses StoryGen.Spy",
        DisplayName = "A public type, in a signature"
    )]
    [DataRow(
        "runtime",
        "Running -> Browser: StoryGen.Running.StorySession uses StoryGen.Browser.BestEffort",
        DisplayName = "Only in an async method"
    )]
    [DataRow(
        "runtime",
        "Running -> Journal: StoryGen.Running.TimeLimits uses StoryGen.Journal.RunScope",
        DisplayName = "Only in an async lambda"
    )]
    [DataRow(
        "workbench",
        "UI -> Catalog: StoryGen.Workbench.UI.Shell uses StoryGen.Workbench.Catalog.Project",
        DisplayName = "A Razor component"
    )]
    public void A_use_against_the_direction_is_seen(string project, string use) =>
        Assert.Contains(use, Projects[project].Folders.Value.Against([.. Projects[project].Layers.Reverse()]));
}
