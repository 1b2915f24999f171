#pragma warning disable STORY900

using Microsoft.Playwright;
using StoryGen.Tooling;

namespace Specs;

[TestClass]
public sealed class ToolTests
{
    [TestMethod]
    public async Task A_live_canvas_shows_the_app_in_a_frame_of_another_site()
    {
        var (workspace, kinds) = (new StoryWorkspace(typeof(ToolTests).Assembly), await Runs.Session.Stages);
        using var canvas = workspace.OpenCanvas();
        var shown = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        canvas.Changed += () => _ = canvas is { IsShown: true, Address: { } address } && shown.TrySetResult(address);
        canvas.Show(workspace.Entries.Single(entry => entry.Id == "in-app-protected-page--signed-out"), overrides: null, reload: false);

        var lent = await Runs.Session.Pool.RentAsync(kinds.Circuit, "en-US", CancellationToken.None);
        Runs.Session.Pool.Return(lent);
        await using var context = await lent.Warm.Process.Browser.NewContextAsync();
        var page = await context.NewPageAsync();
        await page.GotoAsync($"{kinds.Host.Address}shop.css");
        await page.EvaluateAsync("src => void document.body.prepend(Object.assign(document.createElement('iframe'), { src }))", (await shown.Task.WaitAsync(TimeSpan.FromSeconds(60))).AbsoluteUri);
        var frame = page.FrameLocator("iframe");

        await frame.GetByText("Enter").ClickAsync();

        await Microsoft.Playwright.Assertions.Expect(frame.Locator("output")).ToHaveTextAsync("Orders of Real", new() { Timeout = 30_000 });
        Assert.Contains("/login", Assert.ContainsSingle(canvas.Findings));
        Assert.IsEmpty(canvas.Errors);
        Assert.IsEmpty(await page.PageErrorsAsync());
    }

    [TestMethod]
    public async Task A_portable_story_goes_on_in_the_app()
    {
        await using var run = await PortableStories.Compose<BasketPage>(typeof(ServerPageStories), nameof(ServerPageStories.Plain)).RunAsync();

        await run.Context.ClickAsync("Add");

        await run.Context.ShowsAsync("1");
    }

    [TestMethod]
    public async Task Another_renderer_is_told_that_it_cannot_show_the_app()
    {
        var story = PortableStories.Compose<BasketPage>(typeof(ServerPageStories), nameof(ServerPageStories.Plain));

        Assert.Contains("needs a browser", (await Assert.ThrowsExactlyAsync<StoryFailedException>(() => story.PrepareAsync(new ServiceCollection()))).Message);
    }

    [TestMethod]
    [DataRow(false, 0)]
    [DataRow(true, 100)]
    public async Task Hosted_services_start_only_when_asked(bool asked, int count)
    {
        var stories = Runs.Session.Project.GetClasses().Single(known => known.Type == typeof(ServerPageStories));
        var instance = Runs.Session.Instantiate(Runs.Session.Resolve(stories, stories.Entries[0]));
        var kinds = new StoryGen.Stages.StageKinds((await Runs.Session.Stages).Host, Runs.Session.App.Project, asked);
        await using var page = await Runs.Session.Pool.RentAsync(kinds.For(instance.Story), "en-US", CancellationToken.None);
        var run = new StoryGen.Running.StoryRun(instance, Runs.Session.App, page.Stage, page.Warm, instance.Story.Timeout);

        await run.PlayAsync(CancellationToken.None);

        Assert.AreEqual(count, run.Context!.Services.GetRequiredService<Basket>().Count);
        Runs.Passed(await run.FinishAsync());
    }
}
