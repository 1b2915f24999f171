using System.Net;

namespace WorkbenchSpecs;

[TestClass]
public sealed class ServerTests : Flow
{
    [TestMethod]
    public async Task A_link_from_a_story_or_another_site_opens_a_test_without_running_it()
    {
        var address = (await WorkbenchProcess.Shared).Address + "?path=/story/basics-counter--default:waits-its-turn";
        await GoAsync("iframe.html?id=basics-counter--default");
        await Expect(Page.GetByRole(AriaRole.Button)).ToBeVisibleAsync();

        var opened = await Page.RunAndWaitForPopupAsync(() =>
            Page.EvaluateAsync("address => { open(address); }", address)
        );

        await Expect(opened.FrameLocator("iframe").GetByRole(AriaRole.Button)).ToHaveTextAsync("Add");
        await Expect(opened.GetByText("Not run yet")).ToBeVisibleAsync();
    }

    [TestMethod]
    [DataRow("POST", "_blazor/negotiate", "Sec-Fetch-Site", "same-origin", HttpStatusCode.OK)]
    [DataRow("POST", "_blazor/negotiate", "Sec-Fetch-Site", "same-site", HttpStatusCode.Forbidden)]
    [DataRow("GET", "_blazor", "Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [DataRow("GET", "iframe.html?id=basics-counter--default", "Sec-Fetch-Site", "cross-site", HttpStatusCode.Forbidden)]
    [DataRow("GET", "?path=/story/basics-counter--default", "Sec-Purpose", "prefetch", HttpStatusCode.Forbidden)]
    [DataRow("GET", "index.json", "Host", "other.example", HttpStatusCode.Forbidden)]
    public async Task Only_its_own_pages_are_answered(
        string method,
        string path,
        string header,
        string value,
        HttpStatusCode expected
    )
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(new(method), (await WorkbenchProcess.Shared).Address + path)
        {
            Headers = { { header, value } },
        };

        Assert.AreEqual(expected, (await client.SendAsync(request)).StatusCode);
    }

    [TestMethod]
    public async Task A_page_follows_hot_reload_and_comes_back_after_a_restart()
    {
        int port;
        await using (var first = await WorkbenchProcess.StartAsync())
        {
            port = first.Address.Port;
            await Page.GotoAsync(first.Address + "?path=/story/edges-editor--default");
            await Story.GetByText("Edit code").ClickAsync();
            await Expect(Story.GetByRole(AriaRole.Status)).ToHaveTextAsync("1");

            var frame = await Page.Locator("iframe").GetAttributeAsync("src");
            await Story.GetByText("Edit styles").ClickAsync();
            await Expect(Story.GetByRole(AriaRole.Status)).ToHaveTextAsync("2");
            await Expect(Page.Locator("iframe")).Not.ToHaveAttributeAsync("src", frame!);
        }

        await Expect(Page.GetByText("The workbench has stopped.")).ToBeVisibleAsync();
        await using var second = await WorkbenchProcess.StartAsync(port);

        await Expect(Page.GetByText("The workbench has stopped.")).ToBeHiddenAsync();
        await Expect(Story.GetByRole(AriaRole.Status)).ToHaveTextAsync("0");
    }
}
