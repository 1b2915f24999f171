using Microsoft.Playwright;

namespace WorkbenchSpecs;

[TestClass]
public sealed class InteractionsTests : Flow
{
    private ILocator Status => Panel.GetByRole(AriaRole.Status);

    private ILocator Picture => Page.GetByAltText("The page in the test's browser");

    private ILocator Steps => Panel.GetByRole(AriaRole.Listitem);

    [TestMethod]
    public async Task A_test_runs_when_it_is_opened_and_can_be_stepped_through_on_the_real_page()
    {
        await OpenAsync("basics-counter--default%3Acounts-twice");
        await Expect(Status).ToHaveTextAsync("Passed");

        // A call is listed when it reaches the server, which may be after the next step has begun.
        await Expect(Steps.Locator(".title"))
            .ToContainTextAsync(["Click twice", ".Click()", ".Click()", "ToHaveTextAsync(\"2\")"]);
        await Expect(Steps.Locator(".title")).ToContainTextAsync([".Click()", "OnCount(1)", "OnCount(2)"]);
        await Expect(Steps.Locator(".source"))
            .ToHaveTextAsync([
                "CounterStories.cs:12",
                "CounterStories.cs:14",
                "CounterStories.cs:15",
                "CounterStories.cs:17",
            ]);
        await Expect(Steps.Nth(1)).ToHaveAttributeAsync("aria-level", "2");

        await Button("Go to start").ClickAsync();
        await ExpectPauseAsync(line: 14, count: 0);
        await Expect(Steps.Last.GetByRole(AriaRole.Img)).ToHaveAccessibleNameAsync("queued");
        await Button("Go forward").ClickAsync();
        await ExpectPauseAsync(line: 15, count: 1);
        var pictureOfOne = (await Picture.GetAttributeAsync("src"))!;
        await Steps.First.ClickAsync();
        await ExpectPauseAsync(line: 17, count: 2);
        await Expect(Picture).Not.ToHaveAttributeAsync("src", pictureOfOne);
        await Button("Go back").ClickAsync();
        await ExpectPauseAsync(line: 15, count: 1);
        await Button("Go to end").ClickAsync();
        await Expect(Status).ToHaveTextAsync("Passed");
    }

    [TestMethod]
    public async Task A_failure_shows_its_step_and_a_click_on_the_paused_page_finds_the_element()
    {
        await OpenAsync("basics-counter--default:counts-wrongly");
        await Expect(Status).ToHaveTextAsync("Failed");
        await Expect(Panel.Locator("li.failed")).ToContainTextAsync("CounterStories.cs:23");
        await Expect(Steps.Locator(".title"))
            .ToContainTextAsync([
                ".Click()",
                "Expect(Canvas.GetByRole(AriaRole.Button)).ToBeVisible()",
                "ToHaveTextAsync(\"7\"",
            ]);
        await Expect(Alert).ToContainTextAsync("But was: '1'");

        await ShowPanelAsync("Inspector");
        await Button("Pause at the end of play").ClickAsync();
        await Page.Locator(".picks img")
            .ClickAsync(
                new()
                {
                    Position = new() { X = 25, Y = 20 },
                }
            );
        await Expect(Panel.GetByRole(AriaRole.Definition))
            .ToContainTextAsync([
                "GetByRole(AriaRole.Button, new() { Name = \"Add\" })",
                "button \"Add\"",
                "<button>Add</button>",
            ]);

        await Control("Selector").FillAsync("][");
        await Button("Find").ClickAsync();
        await Expect(Alert).ToContainTextAsync("selector");
    }

    [TestMethod]
    public async Task A_paused_run_holds_no_other_run_and_a_batch_fills_the_sidebar()
    {
        await using var workbench = await WorkbenchProcess.StartAsync();
        var results = Page.GetByRole(AriaRole.Region, new() { Name = "Tests" }).GetByRole(AriaRole.Status);
        await Page.GotoAsync(workbench.Address + "?path=/story/basics-counter--default:counts-twice");
        await Expect(Status).ToHaveTextAsync("Passed");
        await Button("Go to start").ClickAsync();
        await Expect(Status).ToHaveTextAsync("Paused");

        await Row("Profile").HoverAsync();
        await Row("Profile").GetByTitle("Run").ClickAsync();
        await Expect(results).ToHaveTextAsync("2 passed");
        await Button("Run all").ClickAsync();
        await Expect(results).ToHaveTextAsync("1 failed 5 passed 1 skipped");
        await Expect(Status).ToHaveTextAsync("Paused");

        await Row("counts wrongly, test, failed").ClickAsync();
        await Expect(Alert).ToContainTextAsync("But was: '1'");
        await Expect(Picture).ToBeVisibleAsync();
        await Row("waits its turn, test, skipped").ClickAsync();
        await Expect(Panel).ToContainTextAsync("Skipped: Not designed yet.");
    }

    [TestMethod]
    public async Task No_step_points_into_StoryGen_s_own_files()
    {
        await OpenAsync("edges-addons--nameless&addonPanel=interactions");
        await Button("Test run").ClickAsync();

        await Expect(Status).ToHaveTextAsync("Failed");
        await Expect(Steps.First).ToContainTextAsync("Accessibility");
        await Expect(Steps.Locator(".source")).ToHaveCountAsync(0);
    }

    [TestMethod]
    public async Task Run_affected_says_when_its_revision_is_wrong()
    {
        await GoAsync("");
        await Button("Run affected").ClickAsync();

        await Expect(Page.GetByRole(AriaRole.Region, new() { Name = "Tests" }))
            .ToContainTextAsync($"STORYGEN_CHANGED is \"{WorkbenchProcess.NoRevision}\"");
        await Expect(Button("Run affected")).ToBeEnabledAsync();
    }

    /// <summary>The run waits before this line, and the counter on its page says this.</summary>
    private async Task ExpectPauseAsync(int line, int count)
    {
        await Expect(Panel.Locator("[aria-current=step]")).ToContainTextAsync($"CounterStories.cs:{line}");
        await ShowPanelAsync("Inspector");
        await Control("Selector").FillAsync($"output:text-is('{count}')");
        await Button("Find").ClickAsync();
        await Expect(Panel).ToContainTextAsync($"<output>{count}</output>");
        await ShowPanelAsync("Interactions");
    }
}
