namespace StoryGen.Package.Tests;

/// <summary>The stories with the tag <c>assets</c> check what the browser did: see <c>AssetChecks</c>.</summary>
[TestClass]
public sealed class WebAssetTests
{
    private const string Own = "Assets/Own > Loaded";
    private const string Library = "Assets/Library > Loaded";

    private static readonly string[] Filter = ["--filter", "TestCategory=assets"];

    private static readonly string[] Packaged =
    [
        "Assets/Packaged > Loaded",
        "Assets/Packaged > Loaded > shares its initializer's state",
    ];

    private static readonly string[] WebApp =
    [
        "Assets/WebApp > Loaded",
        "Assets/Client > Loaded",
        "Pages/Server > Interactive",
        "Pages/WebAssembly > Interactive",
        "Pages/Auto > Interactive",
    ];

    [TestMethod]
    public async Task A_build_without_its_sources_points_to_publishing()
    {
        await StoryProject.BuiltAsync();
        var (project, copy) = (StoryProject.Standalone, Workspace.NewFolder("copy"));
        foreach (var file in Directory.GetFiles(project.Output))
        {
            File.Copy(file, Path.Join(copy, Path.GetFileName(file)));
        }

        var manifest = Path.Join(copy, $"{project.Name}.staticwebassets.runtime.json");
        await File.WriteAllTextAsync(
            manifest,
            (await File.ReadAllTextAsync(manifest)).Replace("wwwroot", "gone", StringComparison.Ordinal)
        );

        var run = await TestRun.RunAsync(
            copy,
            Runner.VSTest,
            [$"{project.Name}.dll", "--filter", "StoryId=assets-standalone--loaded"]
        );

        Assert.Contains("copy the output of dotnet publish", Assert.ContainsSingle(run.Tests).Message);
    }

    [TestMethod]
    public async Task From_a_library_a_package_and_the_story_project() =>
        (await StoryProject.Library.TestAssemblyAsync(Filter)).PassedExactly([Own, Library, .. Packaged]);

    [TestMethod]
    public async Task From_a_web_app_and_its_client() =>
        (await StoryProject.WebApp.TestAssemblyAsync(Filter)).PassedExactly([Library, .. Packaged, .. WebApp]);

    [TestMethod]
    public async Task In_a_story_project_on_the_web_SDK() =>
        (await StoryProject.WebSdk.TestAssemblyAsync(Filter)).PassedExactly([Own, Library, .. Packaged, .. WebApp]);

    [TestMethod]
    public async Task From_a_standalone_WebAssembly_app() =>
        (await StoryProject.Standalone.TestAssemblyAsync(Filter)).PassedExactly(Library, "Assets/Standalone > Loaded");

    [TestMethod]
    public async Task From_published_output()
    {
        var output = Workspace.NewFolder("published");
        (await StoryProject.Library.DotnetAsync(["publish", "--no-build", "-c", "Debug", "-o", output])).Succeeded();

        (await TestRun.RunAsync(output, Runner.VSTest, ["Library.Stories.dll", .. Filter])).PassedExactly([
            Own,
            Library,
            .. Packaged,
        ]);
        Assert.IsTrue(File.Exists(Path.Join(output, "storygen", "index.json")));
    }
}
