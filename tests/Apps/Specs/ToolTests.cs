#pragma warning disable STORY900

using System.Reflection;
using Microsoft.Playwright;
using StoryGen.Apps;
using StoryGen.Running;
using StoryGen.Stages;
using StoryGen.Tooling;

namespace Specs;

[TestClass]
public sealed class ToolTests
{
    private static readonly StoryWorkspace Workspace = new(typeof(ToolTests).Assembly);

    [TestMethod]
    public async Task A_live_canvas_shows_the_app_in_a_frame_of_another_site()
    {
        using var canvas = Workspace.OpenCanvas();
        await using var context = await NewContextAsync();
        var (page, frame) = await ShowAsync(canvas, context);

        await frame.GetByText("Enter").ClickAsync();

        await Microsoft
            .Playwright.Assertions.Expect(frame.Locator("output"))
            .ToHaveTextAsync("Orders of Real", new() { Timeout = 30_000 });
        Assert.Contains("/login", Assert.ContainsSingle(canvas.Findings));
        Assert.IsEmpty(canvas.Errors);
        Assert.IsEmpty(await page.PageErrorsAsync());
    }

    [TestMethod]
    public async Task Another_site_cannot_use_the_app_of_a_live_canvas()
    {
        using var canvas = Workspace.OpenCanvas();
        await using var context = await NewContextAsync();
        var (page, frame) = await ShowAsync(canvas, context);
        await frame.GetByText("Enter").ClickAsync();
        await frame.GetByText("Orders of Real").WaitForAsync();
        var me = new Uri(canvas.Address!, "/api/me").AbsoluteUri;

        var opened = await page.RunAndWaitForPopupAsync(() => page.EvaluateAsync("address => { open(address); }", me));

        await Microsoft
            .Playwright.Assertions.Expect(opened.Locator("body"))
            .ToContainTextAsync("A page of another site asked for this.");
        Assert.AreEqual("api:Real", await (await opened.GotoAsync(me))!.TextAsync());
    }

    [TestMethod]
    public async Task Live_canvases_in_one_browser_keep_their_cookies_apart()
    {
        using LiveCanvas first = Workspace.OpenCanvas(),
            second = Workspace.OpenCanvas();
        await using var context = await NewContextAsync();

        IFrameLocator[] frames = [await SignInAsync(first), await SignInAsync(second)];

        foreach (var frame in frames)
        {
            Assert.AreEqual(
                "api:Real",
                await frame.Locator("body").EvaluateAsync<string>("async () => (await fetch('/api/me')).text()")
            );
        }

        Assert.Contains("/login", Assert.ContainsSingle(second.Findings));

        async Task<IFrameLocator> SignInAsync(LiveCanvas canvas)
        {
            var (_, frame) = await ShowAsync(canvas, context);
            await frame.GetByText("Enter").ClickAsync();
            await frame.GetByText("Orders of Real").WaitForAsync();
            return frame;
        }
    }

    [TestMethod]
    public async Task A_live_canvas_gives_the_app_its_storage_stubs_and_a_new_user()
    {
        using var canvas = Workspace.OpenCanvas();
        await using var context = await NewContextAsync();
        var (_, frame) = await ShowAsync(
            canvas,
            context,
            new()
            {
                LocalStorage = { ["draft"] = "tea" },
                Stubs = [Stub<Microsoft.AspNetCore.Components.Authorization.AuthorizeView>()],
                BeforeEach = t => t.SetUserAsync(Person("Ada")),
            }
        );

        await Microsoft
            .Playwright.Assertions.Expect(frame.Locator("output"))
            .ToHaveTextAsync("Orders of", new() { Timeout = 30_000 });
        Assert.AreEqual(
            "tea undefined",
            await frame.Locator("output").EvaluateAsync<string>("() => `${localStorage.draft} ${sessionStorage.step}`")
        );
    }

    [TestMethod]
    public void A_parameter_of_a_page_in_the_app_has_no_control() =>
        Assert.AreEqual(
            "none",
            Workspace
                .Describe(Workspace.Entries.Single(entry => entry.Id == "in-app-visual--markup"))
                .ArgTypes[nameof(Profile.Tab)]
                .Control
        );

    [TestMethod]
    public async Task A_portable_story_goes_on_in_the_app()
    {
        await using var run = await PortableStories
            .Compose<BasketPage>(typeof(ServerPageStories), nameof(ServerPageStories.Plain))
            .RunAsync();

        await run.Context.ClickAsync("Add");

        await run.Context.ShowsAsync("1");
    }

    [TestMethod]
    public async Task Another_renderer_is_told_that_it_cannot_show_the_app()
    {
        var story = PortableStories.Compose<BasketPage>(typeof(ServerPageStories), nameof(ServerPageStories.Plain));

        Assert.Contains(
            "needs a browser",
            (
                await Assert.ThrowsExactlyAsync<StoryFailedException>(() => story.PrepareAsync(new ServiceCollection()))
            ).Message
        );
    }

    [TestMethod]
    [DataRow(false, 0)]
    [DataRow(true, 100)]
    public async Task Hosted_services_start_only_when_asked(bool asked, int count)
    {
        await using var session = new StorySession(
            typeof(ToolTests).Assembly,
            StoryGen.Testing.TestSession.Parts with
            {
                Apps = new HostedServicesLoader(asked),
            }
        );
        await using var run = await session.StartAsync(new(Runs.Resolve("in-app-server-page--plain")));

        await run.PlayAsync();

        Assert.AreEqual(count, run.Context!.Services.GetRequiredService<Basket>().Count);
        Runs.Passed(await run.FinishAsync());
    }

    private static async Task<IBrowserContext> NewContextAsync()
    {
        return await (await Runs.BrowserAsync()).NewContextAsync();
    }

    private static async Task<(IPage Page, IFrameLocator Frame)> ShowAsync(
        LiveCanvas canvas,
        IBrowserContext context,
        Preview? overrides = null
    )
    {
        var shown = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        canvas.Changed += () => _ = canvas is { IsShown: true, Address: { } address } && shown.TrySetResult(address);
        canvas.Show(
            Workspace.Entries.Single(entry => entry.Id == "in-app-protected-page--signed-out"),
            overrides,
            reload: false
        );

        var page = await context.NewPageAsync();
        await page.GotoAsync($"{(await Runs.Session.Providers).Host.Address}shop.css");
        await page.EvaluateAsync(
            "src => void document.body.prepend(Object.assign(document.createElement('iframe'), { src }))",
            (await shown.Task.WaitAsync(TimeSpan.FromSeconds(60))).AbsoluteUri
        );
        return (page, page.FrameLocator("iframe"));
    }

    private sealed class HostedServicesLoader(bool asked) : IAppLoader
    {
        public IProjectApp Load(StoryApp app, Assembly stories) =>
            StoryGen.Testing.TestSession.Parts.Apps.Load(asked ? app.WithHostedServices() : app, stories);
    }
}
