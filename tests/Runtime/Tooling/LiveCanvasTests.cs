#pragma warning disable STORY900

using Microsoft.Playwright;
using StoryGen.Tooling;

namespace Specs;

[Stories("Live")]
public partial class LiveStories
{
    private static Meta<Probe> Meta => new() { Tags = ["!test", "run-by-a-spec"] };

    public static Story<Probe> First => Meta.Story(new() { Args = { Html = "<h1>First</h1>" } });

    public static Story<Probe> Second => Meta.Story(new() { Args = { Html = "<h1>Second</h1>" } });
}

/// <summary>The story changes while its frame is between fetching its document and connecting to Blazor.</summary>
[TestClass]
public sealed class LiveCanvasTests
{
    private static readonly StoryWorkspace Workspace = new(typeof(LiveCanvasTests).Assembly);

    [TestMethod]
    public Task A_frame_that_is_still_loading_shows_the_next_story() =>
        ChangeWhileLoadingAsync(reload: false, async (canvas, page, first) =>
        {
            await Microsoft
                .Playwright.Assertions.Expect(page.GetByRole(AriaRole.Heading))
                .ToHaveTextAsync("Second", new() { Timeout = 30_000 });
            Assert.AreEqual(first, canvas.Address);
        });

    [TestMethod]
    public Task A_frame_that_is_replaced_can_finish_loading() =>
        ChangeWhileLoadingAsync(reload: true, async (canvas, page, first) =>
        {
            // Only a stage that is still open attaches to its page.
            await page.WaitForFunctionAsync("window.isAttached");
            Assert.AreNotEqual(first, canvas.Address);
        });

    private static async Task ChangeWhileLoadingAsync(bool reload, Func<LiveCanvas, IPage, Uri, Task> check)
    {
        await using var context = await (await Runs.BrowserAsync()).NewContextAsync();
        var page = await context.NewPageAsync();
        var held = new TaskCompletionSource<IRoute>(TaskCreationOptions.RunContinuationsAsynchronously);
        await page.RouteAsync("**/blazor.web.js", held.SetResult);

        using var canvas = Workspace.OpenCanvas();
        var first = await ShowAsync(canvas, "live--first", reload: false);
        await page.GotoAsync(first.AbsoluteUri, new() { WaitUntil = WaitUntilState.Commit });
        var blazor = await held.Task;
        await page.WaitForFunctionAsync(
            "window.storygen?.onAttach.push(() => window.isAttached = true)",
            null,
            new() { PollingInterval = 10 }
        );
        await ShowAsync(canvas, "live--second", reload);
        await blazor.ContinueAsync();

        await check(canvas, page, first);
        Assert.IsEmpty(await page.PageErrorsAsync());
        Assert.IsEmpty(canvas.Errors);
    }

    /// <summary>Returns once the story has been given a page.</summary>
    private static async Task<Uri> ShowAsync(LiveCanvas canvas, string id, bool reload)
    {
        var (given, before) = (
            new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously),
            canvas.Address
        );
        canvas.Changed += () =>
            _ =
                canvas is { Args: not null, Address: { } address }
                && (!reload || address != before)
                && given.TrySetResult(address);
        canvas.Show(Workspace.Entries.Single(entry => entry.Id == id), overrides: null, reload);
        return await given.Task.WaitAsync(TimeSpan.FromSeconds(60));
    }
}
