#pragma warning disable STORY900

using Microsoft.Playwright;
using StoryGen.Tooling;
using static Microsoft.Playwright.Assertions;

namespace Specs;

/// <summary>A story in a person's browser, in a tool's frame or alone.</summary>
[TestClass]
public sealed class LiveHistoryTests
{
    private static readonly StoryWorkspace Workspace = new(typeof(LiveHistoryTests).Assembly);

    [TestMethod]
    [DataRow("history--free", true)]
    [DataRow("history--guarded", true)]
    [DataRow("history--free", false)]
    public async Task Goes_back_without_disturbing_the_page_around_it(string id, bool isFramed)
    {
        await using var context = await (await Runs.BrowserAsync()).NewContextAsync();
        var page = await context.NewPageAsync();
        using var canvas = Workspace.OpenCanvas();
        var given = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        canvas.Changed += () => _ = canvas.Address is { } shown && given.TrySetResult(shown);
        canvas.Show(Workspace.Entries.Single(entry => entry.Id == id), overrides: null, reload: false);
        var address = await given.Task.WaitAsync(TimeSpan.FromSeconds(60));

        await page.GotoAsync(isFramed ? new Uri(address, "/_storygen/stage.js").AbsoluteUri : address.AbsoluteUri);
        if (isFramed)
        {
            await page.EvaluateAsync(
                "src => document.body.replaceChildren(Object.assign(document.createElement('iframe'), { src }))",
                address.AbsoluteUri
            );
        }

        var story = isFramed ? page.FrameLocator("iframe").Locator("body") : page.Locator("body");
        var (url, entries) = (page.Url, await page.EvaluateAsync<int>("history.length"));
        foreach (var (name, shows) in new[] { ("Push", "2 kept"), ("Next", "3"), ("Back", "2 kept"), ("Back", "1") })
        {
            await story.GetByText(name).ClickAsync();
            await Expect(story.Locator("output")).ToHaveTextAsync(shows);
        }

        if (isFramed)
        {
            await story.GetByText("Back").ClickAsync();
            await story.GetByText("Next").ClickAsync();
            await Expect(story.Locator("output")).ToHaveTextAsync("2");
            Assert.AreEqual(entries, await page.EvaluateAsync<int>("history.length"));
        }

        Assert.AreEqual(url, page.Url);
        Assert.Contains(
            "[native code]",
            await story.EvaluateAsync<string>("() => String(navigator.clipboard.writeText)")
        );
        Assert.IsEmpty(canvas.Errors);
    }
}
