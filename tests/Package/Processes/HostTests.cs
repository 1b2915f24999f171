using System.Net;

namespace StoryGen.Package.Tests;

[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class HostTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    [TestMethod]
    [DataRow(Runner.VSTest, "own.svg")]
    [DataRow(Runner.TestingPlatform, "webapp.svg")]
    public async Task It_listens_on_loopback_and_serves_only_web_assets(Runner runner, string asset)
    {
        var project = StoryProject.For(runner);
        var run = await HeldRun.StartAsync(_sandbox, project);
        var outside = Path.Join(_sandbox.Home, "private.txt");
        await File.WriteAllTextAsync(outside, "Not for the browser.");
        var escaped = string.Join('/', outside.Split('/').Select(Uri.EscapeDataString));

        // VSTest has a socket of its own, which is not ours to judge.
        var listening = _sandbox
            .Processes.Where(process => !process.CommandLine.Contains("vstest.console", StringComparison.Ordinal))
            .SelectMany(process => process.Sockets())
            .Where(socket => socket.IsListening)
            .Select(socket => socket.Local);
        Assert.AreEqual(new IPEndPoint(IPAddress.Loopback, run.Port), Assert.ContainsSingle(listening));

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        async Task<HttpStatusCode> GetAsync(string path, string? host = null)
        {
            var address = new Uri(
                $"http://127.0.0.1:{run.Port}/{path}",
                new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }
            );
            using var request = new HttpRequestMessage(HttpMethod.Get, address) { Headers = { Host = host } };
            using var response = await client.SendAsync(request);
            return response.StatusCode;
        }

        Assert.AreEqual(HttpStatusCode.OK, await GetAsync(asset));
        Assert.AreEqual(HttpStatusCode.OK, await GetAsync("_content/Library/library.svg"));
        Assert.AreEqual(HttpStatusCode.BadRequest, await GetAsync(asset, host: "other.invalid"));
        string[] parents = ["", "../", "%2e%2e/", "..%2f", "..%5c", "%252e%252e/"];
        string[] hidden =
        [
            "",
            "_content/Library/",
            "StoryGen.dll",
            $"{project.Name}.dll",
            $"{project.Name}.deps.json",
            "storygen/index.json",
            escaped,
            Uri.EscapeDataString(outside),
            $"bin/Debug/net10.0/{project.Name}.dll",
            "_framework/StoryGen.dll",
            "OwnProbe.razor",
            "Program.cs",
            .. parents.Select(parent => $"{parent}{project.Name}.csproj"),
            .. parents.Select(parent => $"_content/Library/{parent}Button.razor"),
            .. parents.Select(parent => string.Concat(Enumerable.Repeat(parent, 12)) + escaped[1..]),
        ];
        foreach (var path in hidden)
        {
            Assert.AreEqual(HttpStatusCode.NotFound, await GetAsync(path), path);
        }

        (await run.ReleaseAsync()).PassedExactly(HeldRun.Story);
        await _sandbox.IsLeftCleanAsync();
    }

    [TestMethod]
    public async Task It_writes_no_keys_to_the_profile()
    {
        (await _sandbox.TestAsync(StoryProject.WebApp, "TestCategory=keys")).PassedExactly(
            "Process > Authenticated",
            "Process > Protected"
        );

        Assert.IsFalse(Directory.Exists(Path.Join(_sandbox.Home, ".aspnet")));
        Assert.IsEmpty(Directory.GetFiles(_sandbox.Home, "key-*.xml", SearchOption.AllDirectories));
    }

    public void Dispose() => _sandbox.Dispose();
}
