using System.Text.Json.Nodes;

namespace StoryGen.Package.Tests;

[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class RemoteBrowserTests : IDisposable
{
    private static readonly string[] BrowserCommands = ["chromium-headless-shell", "chromium", "google-chrome"];

    private readonly Sandbox _server = new();
    private readonly Sandbox _client = new();

    [TestMethod]
    public async Task A_Playwright_server_gives_the_browser_and_reaches_the_host_through_the_run()
    {
        var address = await StartServerAsync();

        var run = await HeldRun.StartAsync(_client, StoryProject.WebApp, ("STORYGEN_BROWSER", address));

        Assert.IsTrue(HasBrowser(_server));
        Assert.IsFalse(HasBrowser(_client));

        // On another machine the browser could not reach the port by itself.
        Assert.IsTrue(IsConnected(_client, run.Port));
        Assert.IsFalse(IsConnected(_server, run.Port));

        (await run.ReleaseAsync()).PassedExactly(HeldRun.Story);
        await _client.IsLeftCleanAsync();
        Assert.IsTrue(
            await Sandbox.EventuallyAsync(() => !HasBrowser(_server)),
            "The server's browser was not closed."
        );
    }

    public void Dispose()
    {
        _client.Dispose();
        _server.Dispose();
    }

    private static bool HasBrowser(Sandbox sandbox) =>
        sandbox.Processes.Any(process =>
            process.CommandLine.Contains("--remote-debugging-pipe", StringComparison.Ordinal)
        );

    private static bool IsConnected(Sandbox sandbox, int port) =>
        sandbox.Processes.SelectMany(process => process.Sockets()).Any(socket => socket.Remote.Port == port);

    private static string? InstalledBrowser() =>
        (
            from command in BrowserCommands.Prepend(Environment.GetEnvironmentVariable("STORYGEN_BROWSER") ?? "")
            from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            select Path.Combine(folder, command)
        ).FirstOrDefault(File.Exists);

    private async Task<string> StartServerAsync()
    {
        await StoryProject.BuiltAsync();
        var playwright = Path.Join(StoryProject.WebApp.Output, ".playwright");
        var node = Directory.GetFiles(Path.Join(playwright, "node"), "node", SearchOption.AllDirectories).Single();
        var path = $"/{Guid.NewGuid():N}";
        var (id, ended) = _server.Start(
            [node, Path.Join(playwright, "package", "cli.js"), "run-server", "--host", "127.0.0.1", "--path", path],
            LendBrowser(playwright)
        );

        TcpSocket? Listener() =>
            _server
                .Processes.Where(process => process.Id == id)
                .SelectMany(process => process.Sockets())
                .FirstOrDefault(socket => socket.IsListening);
        Assert.IsTrue(
            await Sandbox.EventuallyAsync(() => ended.IsCompleted || Listener() is not null),
            "The server did not start."
        );
        return $"ws://{(Listener() ?? throw new AssertFailedException((await ended).ToString())).Local}{path}";
    }

    /// <summary>
    /// A server starts only Playwright's own browsers, so an installed one is linked to where that would be.
    /// </summary>
    private (string Name, string Value)[] LendBrowser(string playwright)
    {
        if (InstalledBrowser() is not { } installed)
        {
            return [];
        }

        var browsers = JsonNode.Parse(File.ReadAllText(Path.Join(playwright, "package", "browsers.json")))![
            "browsers"
        ]!.AsArray();
        var revision = (string?)
            browsers.Single(browser => (string?)browser!["name"] == "chromium-headless-shell")!["revision"];
        foreach (var platform in new[] { "linux64", "linux-arm64" })
        {
            File.CreateSymbolicLink(
                Path.Join(
                    _server.Folder($"browsers/chromium_headless_shell-{revision}/chrome-headless-shell-{platform}"),
                    "chrome-headless-shell"
                ),
                installed
            );
        }

        return
        [
            ("PLAYWRIGHT_BROWSERS_PATH", _server.Folder("browsers")),
            ("PLAYWRIGHT_SKIP_VALIDATE_HOST_REQUIREMENTS", "1"),
        ];
    }
}
