using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;

namespace StoryGen.Package.Tests;

[TestClass]
public sealed class BrowserTests
{
    private const string Listed = "Forms/Button > Primary > calls OnClick";

    private static (string File, int Line) ListedPlace => StoryProject.Find("ButtonStories.cs", "calls OnClick");

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task A_command_in_BROWSER_leaves_the_choice_to_the_run_settings(Runner runner)
    {
        var folder = Workspace.NewFolder("settings");
        var settings = Path.Join(folder, "webkit.runsettings");
        await File.WriteAllTextAsync(
            settings,
            "<RunSettings><Playwright><BrowserName>WebKit</BrowserName></Playwright></RunSettings>"
        );

        var run = await StoryProject
            .For(runner)
            .TestAssemblyAsync(
                ["--filter", "StoryId=forms-button--primary", "--settings", settings],
                ("BROWSER", "/vscode/bin/helpers/browser.sh"),
                ("STORYGEN_BROWSER", ""),
                ("PLAYWRIGHT_BROWSERS_PATH", folder)
            );

        Assert.Contains("No webkit browser was found.", Assert.ContainsSingle(run.Tests).Message);
    }

    // Elsewhere, browsers are found in fixed places that a test cannot hide.
    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public async Task A_missing_browser_is_explained()
    {
        var empty = Workspace.NewFolder("empty");

        var message = await FailureAsync(
            ("STORYGEN_BROWSER", ""),
            ("PLAYWRIGHT_BROWSERS_PATH", empty),
            ("PATH", empty)
        );

        Assert.Contains("No chromium browser was found.", message);
        Assert.Contains("install chromium", message);
        Assert.Contains("STORYGEN_BROWSER", message);
    }

    [TestMethod]
    public async Task A_missing_Firefox_is_explained_and_no_other_browser_stands_in()
    {
        var message = await FailureAsync(
            ("BROWSER", "firefox"),
            ("STORYGEN_BROWSER", ""),
            ("PLAYWRIGHT_BROWSERS_PATH", Workspace.NewFolder("empty"))
        );

        Assert.Contains("No firefox browser was found.", message);
        Assert.Contains("install firefox", message);
        Assert.Contains("Only Playwright's own build of firefox works.", message);
        Assert.DoesNotContain("Chrom", message);
    }

    [TestMethod]
    public async Task A_browser_name_in_the_wrong_variable_is_explained() =>
        Assert.Contains("set BROWSER to webkit", await FailureAsync(("STORYGEN_BROWSER", "WebKit")));

    [TestMethod]
    public async Task A_server_that_is_not_running_is_explained()
    {
        // The port is ours, and nothing listens on it.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var message = await FailureAsync(("STORYGEN_BROWSER", $"ws://{socket.LocalEndPoint}/"));

        Assert.Contains("The Playwright server in STORYGEN_BROWSER gave no browser.", message);
        Assert.Contains("ECONNREFUSED", message);
    }

    [TestMethod]
    public async Task A_wrong_browser_path_is_explained()
    {
        var path = Workspace.PathOf("no such browser");

        Assert.Contains(
            $"STORYGEN_BROWSER is \"{path}\", and there is no such file.",
            await FailureAsync(("STORYGEN_BROWSER", path))
        );
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [UnsupportedOSPlatform("windows")]
    public async Task A_program_that_is_no_browser_is_explained()
    {
        var browser = FakeBrowser();

        Assert.Contains($"The browser {browser} did not start.", await FailureAsync(("STORYGEN_BROWSER", browser)));
        Assert.HasCount(1, File.ReadAllLines(browser + ".starts"));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [UnsupportedOSPlatform("windows")]
    public async Task VSTest_lists_stories_at_their_own_lines_and_starts_no_browser()
    {
        // Only the diagnostic log shows what Test Explorer is told.
        var log = Path.Join(Workspace.NewFolder("log"), "discovery.log");
        await ListAsync(StoryProject.Library, ["test", "--no-build", "--list-tests", "--diag", log]);

        var test = File.ReadLines(log)
            .Where(line =>
                line.Contains("OnDiscoveryMessageReceived", StringComparison.Ordinal)
                && line.Contains("\"CodeFilePath\"", StringComparison.Ordinal)
            )
            .Select(line => JsonNode.Parse(line[line.IndexOf('{')..(line.LastIndexOf('}') + 1)])!["Payload"])
            .SelectMany(payload => payload as JsonArray ?? payload?["LastDiscoveredTests"] as JsonArray ?? [])
            .First(test => (string?)test!["DisplayName"] == Listed)!;
        Assert.AreEqual(ListedPlace, (Path.GetFullPath((string)test["CodeFilePath"]!), (int)test["LineNumber"]!));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [UnsupportedOSPlatform("windows")]
    public async Task The_testing_platform_lists_stories_at_their_own_lines_and_starts_no_browser()
    {
        var project = StoryProject.WebApp;
        var json = await ListAsync(project, [project.Assembly, "--list-tests", "json"]);

        var place = JsonNode.Parse(json)!["tests"]!.AsArray().Single(test => (string?)test!["displayName"] == Listed)![
            "location"
        ]!;
        Assert.AreEqual(ListedPlace, (Path.GetFullPath((string)place["file"]!), (int)place["lineStart"]!));
    }

    [UnsupportedOSPlatform("windows")]
    private static async Task<string> ListAsync(StoryProject project, string[] arguments)
    {
        var browser = FakeBrowser();
        var listing = (await project.DotnetAsync(arguments, ("STORYGEN_BROWSER", browser))).Succeeded();

        Assert.IsFalse(File.Exists(browser + ".starts"));
        return listing.Output;
    }

    /// <summary>A script that notes each of its starts, and ends.</summary>
    [UnsupportedOSPlatform("windows")]
    private static string FakeBrowser()
    {
        var script = Path.Join(Workspace.NewFolder("browser"), "browser");
        File.Copy(Path.Join(Workspace.Repository, "tests", "Package", "Consumers", "fake-browser.sh"), script);
        File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return script;
    }

    /// <summary>Runs three tests, which must all fail for the one reason.</summary>
    private static async Task<string> FailureAsync(params (string Name, string Value)[] variables)
    {
        var run = await StoryProject.WebApp.TestAssemblyAsync(["--filter", "TestCategory=smoke"], variables);

        Assert.HasCount(3, run.Tests, run.Command.ToString());
        return Assert.ContainsSingle(run.Tests.Select(Reason).Distinct());
    }

    private static string Reason(Outcome test)
    {
        test.Is("Failed");
        return test.Message.ReplaceLineEndings("\n").Split("\n\n")[1];
    }
}
