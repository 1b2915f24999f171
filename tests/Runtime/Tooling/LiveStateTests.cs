#pragma warning disable STORY900

using Microsoft.Playwright;
using StoryGen.Stages;
using StoryGen.Tooling;

namespace Specs;

/// <summary>Storage, zone, stubs and user in a browser that a person drives.</summary>
[TestClass]
public sealed class LiveStateTests
{
    private static readonly StoryWorkspace Workspace = new(typeof(LiveStateTests).Assembly);

    [TestMethod]
    public async Task Seeded_stories_in_one_browser_each_have_their_own_storage()
    {
        using LiveCanvas first = Workspace.OpenCanvas(),
            second = Workspace.OpenCanvas();
        await using var context = await NewContextAsync();
        var interactive = await ShowAsync(first, context, "storage--seeded", overrides: null);
        var served = await ShowAsync(
            second,
            context,
            "storage--seeded",
            new() { StaticRendering = true, LocalStorage = { ["draft"] = "other" } }
        );

        await served.EvaluateAsync("localStorage.draft += '!'; delete sessionStorage.step");
        await served.ReloadAsync();

        Assert.AreEqual("draft=other!,key=kept | ", await served.EvaluateAsync<string>(StorageStories.Read));
        Assert.AreEqual("draft=meta,key=kept | step=1", await interactive.EvaluateAsync<string>(StorageStories.Read));
        Assert.AreEqual(
            " | ",
            await (await ShowAsync(first, context, "live--first", overrides: null)).EvaluateAsync<string>(
                StorageStories.Read
            )
        );
    }

    [TestMethod]
    public async Task Stubs_and_a_new_user_apply_and_the_zone_says_how_far_it_does()
    {
        using var canvas = Workspace.OpenCanvas();
        await using var context = await NewContextAsync();
        var zone = TimeZoneInfo.Local.BaseUtcOffset == TimeSpan.FromHours(9) ? TimeZoneStories.Auckland : "Asia/Tokyo";
        StoryContext? t = null;
        var page = await ShowAsync(
            canvas,
            context,
            "stubs--blank",
            new()
            {
                TimeZone = zone,
                Stubs = [Stub<Plot, Who>()],
                BeforeEach = run => Task.FromResult(t = run),
            }
        );

        await t!.SetUserAsync(Person("Ada"));

        Assert.AreEqual("Ada Ada 0", string.Join(' ', await page.Locator("output").AllTextContentsAsync()));
        Assert.AreEqual(zone, t.Services.GetRequiredService<TimeProvider>().LocalTimeZone.Id);
        Assert.Contains("browser's zone cannot be set", Assert.ContainsSingle(canvas.Findings));
    }

    private static async Task<IBrowserContext> NewContextAsync()
    {
        return await (await Runs.BrowserAsync()).NewContextAsync();
    }

    private static async Task<IPage> ShowAsync(
        LiveCanvas canvas,
        IBrowserContext context,
        string id,
        Preview? overrides
    )
    {
        var before = canvas.Address;
        canvas.Show(Workspace.Entries.Single(entry => entry.Id == id), overrides, reload: false);
        await UntilAsync(canvas, () => canvas.Address != before);
        var page = await context.NewPageAsync();
        await page.GotoAsync(canvas.Address!.AbsoluteUri);
        await UntilAsync(canvas, () => canvas.IsShown);
        return page;
    }

    private static async Task UntilAsync(LiveCanvas canvas, Func<bool> holds)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        canvas.Changed += Look;
        Look();
        await done.Task.WaitAsync(TimeSpan.FromSeconds(60));
        Assert.AreEqual("", string.Concat(canvas.Errors));

        void Look() => _ = (holds() || canvas.Errors.Count > 0) && done.TrySetResult();
    }

    private sealed class Who : ComponentBase
    {
        protected override void BuildRenderTree(Microsoft.AspNetCore.Components.Rendering.RenderTreeBuilder builder)
        {
            builder.OpenComponent<Account>(0);
            builder.CloseComponent();
        }
    }
}
