using System.Net;
using System.Text.Json.Nodes;
using ModelContextProtocol.Client;
using ModelContextProtocol.Protocol;

namespace WorkbenchSpecs;

[TestClass]
public sealed class AgentTests
{
    [TestMethod]
    public async Task An_agent_finds_a_component_and_how_to_use_it()
    {
        await using var client = await ConnectAsync();

        var tools = await client.ListToolsAsync();
        var components = await ReadAsync(client, "list_components", []);
        var stories = await ReadAsync(client, "list_stories", new() { ["component"] = "Basics/Counter" });
        var counter = await ReadAsync(client, "get_component", new() { ["component"] = "Counter" });
        var bare = await ReadAsync(client, "get_component", new() { ["component"] = "Fixtures.OrderPage" });

        CollectionAssert.AreEquivalent(
            new[] { "list_components", "list_stories", "get_component", "run_stories" },
            tools.Select(tool => tool.Name).ToList()
        );
        Assert.AreEqual(
            """{"id":"basics-counter","title":"Basics/Counter","component":"Fixture.Counter","summary":"Counts clicks, and tells of each."}""",
            Find(components["components"], "id", "basics-counter").ToJsonString()
        );
        Assert.Contains("Fixtures.OrderPage", components["withoutStories"]!.AsArray().GetValues<string>());
        Assert.AreEqual(
            "./CounterStories.cs",
            (string?)Find(stories, "id", "basics-counter--default:counts-twice")["file"]
        );
        Assert.HasCount(6, stories.AsArray());
        Assert.AreEqual(
            """{"name":"Step","type":"int","isRequired":false,"default":"1","description":"What a click adds."}""",
            Find(counter["parameters"], "name", "Step").ToJsonString()
        );
        Assert.AreEqual(
            """<Counter Label="Add; ten }" Step="10" />""",
            (string?)Find(counter["stories"], "name", "By Ten")["usage"]
        );
        Assert.IsNotEmpty(bare["parameters"]!.AsArray());
    }

    [TestMethod]
    public async Task A_run_gives_failures_findings_and_the_failed_page_first()
    {
        await using var workbench = await WorkbenchProcess.StartAsync();
        await using var client = await ConnectAsync(workbench);

        var result = await client.CallToolAsync(
            "run_stories",
            new Dictionary<string, object?>
            {
                ["ids"] = new[] { "basics-counter--default", "edges-suspect--quiet:logs" },
            }
        );

        var runs = JsonNode.Parse(((TextContentBlock)result.Content[0]).Text)!;
        CollectionAssert.AreEqual(
            new[] { "passed", "passed", "failed", "skipped", "passed" },
            runs.AsArray().Select(run => (string?)run!["status"]).ToList()
        );
        Assert.Contains("But was: '1'", (string)runs[2]!["errors"]![0]!);
        Assert.Contains("No chart", (string)runs[4]!["findings"]![0]!);
        Assert.AreEqual(
            "The page of basics-counter--default:counts-wrongly:",
            ((TextContentBlock)result.Content[1]).Text
        );
        Assert.AreEqual(
            1200,
            StoryGen
                .Workbench.Running.Picture.FromPng(((ImageContentBlock)result.Content[2]).DecodedData.ToArray())
                .Width
        );
    }

    [TestMethod]
    public async Task An_unknown_id_is_an_error_that_names_the_remedy()
    {
        await using var client = await ConnectAsync();

        var result = await client.CallToolAsync(
            "run_stories",
            new Dictionary<string, object?> { ["ids"] = new[] { "basics-counter--gone" } }
        );

        Assert.IsTrue(result.IsError);
        Assert.Contains(
            "No story has the id \"basics-counter--gone\". It may have been renamed or removed. Call list_stories",
            ((TextContentBlock)result.Content[0]).Text
        );
    }

    [TestMethod]
    [DataRow("Origin", "http://elsewhere.test")]
    [DataRow("Host", "elsewhere.test")]
    public async Task Another_site_is_refused(string header, string value) =>
        Assert.AreEqual(
            HttpStatusCode.Forbidden,
            (await Assert.ThrowsAsync<HttpRequestException>(() => ConnectAsync(null, (header, value)))).StatusCode
        );

    private static JsonNode Find(JsonNode? items, string key, string value) =>
        items!.AsArray().Single(item => (string?)item![key] == value)!;

    private static async Task<JsonNode> ReadAsync(
        McpClient client,
        string tool,
        Dictionary<string, object?> arguments
    ) => JsonNode.Parse(((TextContentBlock)(await client.CallToolAsync(tool, arguments)).Content.Single()).Text)!;

    private static async Task<McpClient> ConnectAsync(
        WorkbenchProcess? workbench = null,
        params (string Name, string Value)[] headers
    )
    {
        var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Array.ForEach(headers, header => http.DefaultRequestHeaders.Add(header.Name, header.Value));
        var options = new HttpClientTransportOptions
        {
            Endpoint = new((workbench ?? await WorkbenchProcess.Shared).Address, "mcp"),
            TransportMode = HttpTransportMode.StreamableHttp,
        };
        return await McpClient.CreateAsync(new HttpClientTransport(options, http, ownsHttpClient: true));
    }
}
