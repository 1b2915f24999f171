using Microsoft.Playwright;
using StoryGen.Workbench.Sources;

namespace WorkbenchSpecs;

[TestClass]
public sealed class TakeOverTests : Flow
{
    private ILocator Pad => Page.GetByRole(AriaRole.Textbox, new() { Name = "The page." });

    private ILocator Snippet => Panel.Locator("pre");

    [TestMethod]
    public async Task What_is_done_after_play_is_recorded_as_a_test_that_passes()
    {
        await OpenAsync("shop-order--filled");
        var places = await PlacesAsync(
            ("name", "input"),
            ("size", "select"),
            ("gift", "[type=checkbox]"),
            ("send", "text=Send"),
            ("summary", "output"),
            ("title", "h2"),
            ("stamp", ".stamp")
        );

        await Button("Record").ClickAsync();
        await Control("Name of the test").FillAsync("sends a gift");
        await ClickAsync(places["name"]);
        await Page.Keyboard.PressAsync("Control+a");
        await Page.Keyboard.TypeAsync("Zoë \"Z\"!");
        await Page.Keyboard.PressAsync("Backspace");
        await ClickAsync(places["size"]);
        await Button("Large").ClickAsync();
        await ClickAsync(places["gift"]);
        await Page.Keyboard.PressAsync("Tab");
        await ClickAsync(places["send"], times: 2);
        await ShowPanelAsync("Actions");
        await Expect(Panel.Locator(".title, .count")).ToHaveTextAsync(["OnSend(\"Zoë \\\"Z\\\"\")", "2 times"]);
        await ShowPanelAsync("Controls");
        await Control("Title").FillAsync("Thanks");
        await ShowPanelAsync("Recorder");
        await Button("Assert text").ClickAsync();
        await ClickAsync(places["summary"]);
        await Button("Assert visible").ClickAsync();
        await ClickAsync(places["title"]);
        await Button("Assert visible").ClickAsync();
        await ClickAsync(places["stamp"]);
        await Button("Assert OnSend").ClickAsync();

        // The fixture has this very test, so it compiles.
        var story = Declaration
            .Find(WorkbenchProcess.FixtureFile("OrderStories.razor"), 0, @"Story<Order> Filled\b")!
            .Source;
        await Expect(Snippet).ToHaveTextAsync(story[story.IndexOf(".Test(", StringComparison.Ordinal)..].TrimEnd(';'));
        await ShowPanelAsync("Interactions");
        await Expect(Panel.GetByRole(AriaRole.Status)).ToHaveTextAsync("Taken over");
        await OpenAsync("shop-order--filled:sends-a-gift");
        await Expect(Panel.GetByRole(AriaRole.Status)).ToHaveTextAsync("Passed");
    }

    [TestMethod]
    public async Task A_run_that_is_taken_over_at_a_pause_stays_there_and_has_no_result()
    {
        await using var workbench = await WorkbenchProcess.StartAsync();
        await Page.GotoAsync(workbench.Address + "?path=/story/basics-counter--default:counts-wrongly");
        await Expect(Panel.GetByRole(AriaRole.Status)).ToHaveTextAsync("Failed");
        await Button("Go to start").ClickAsync();
        await Expect(Panel.GetByRole(AriaRole.Status)).ToHaveTextAsync("Paused");

        await Button("Use the page").ClickAsync();
        await Control("Step").FillAsync("7");
        await ClickAsync((30, 26));
        await ShowPanelAsync("Actions");
        await Expect(Panel.GetByRole(AriaRole.Listitem)).ToHaveTextAsync("OnCount(7)");
        await ShowPanelAsync("Recorder");
        await Expect(Snippet)
            .ToHaveTextAsync(
                """await t.UpdateArgsAsync(args => args["Step"] = 7); await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Add" }).ClickAsync();"""
            );

        // The page now shows what the test expects, which must not make it pass.
        await ShowPanelAsync("Interactions");
        await Button("Go to end").ClickAsync();
        await Expect(Alert).ToContainTextAsync("But was: '1'");
        await Expect(Page.GetByRole(AriaRole.Region, new() { Name = "Tests" }).GetByRole(AriaRole.Status))
            .ToHaveTextAsync("1 failed");
    }

    [TestMethod]
    public async Task A_page_that_was_used_becomes_no_baseline_and_its_error_is_shown()
    {
        await using var workbench = await WorkbenchProcess.StartAsync();
        await Page.GotoAsync(workbench.Address + "?path=/story/edges-addons--pictured&addonPanel=recorder");
        await Button("Start recording").ClickAsync();
        await ClickAsync((30, 26));
        await Expect(Snippet).ToContainTextAsync("ClickAsync()");
        await Pad.PressAsync("Escape");
        await Pad.PressAsync("Escape");
        await Expect(Button("Live")).ToBeFocusedAsync();

        await Row("Trouble").ClickAsync();
        await Button("Start recording").ClickAsync();
        await ClickAsync((30, 26));

        await Expect(Alert).ToContainTextAsync("The <b>click</b> failed.");
        Assert.IsFalse(Directory.Exists(workbench.Baselines));
    }

    /// <summary>Where these are on the run's page after play. The inspector draws a box around each.</summary>
    private async Task<Dictionary<string, (float X, float Y)>> PlacesAsync(
        params (string Name, string Selector)[] elements
    )
    {
        await Expect(Panel.GetByRole(AriaRole.Status)).ToHaveTextAsync("Passed");
        await ShowPanelAsync("Inspector");
        await Button("Pause at the end of play").ClickAsync();
        Dictionary<string, (float X, float Y)> places = [];
        foreach (var (name, selector) in elements)
        {
            var before = places.Count == 0 ? "" : await Panel.Locator(".facts").InnerTextAsync();
            await Control("Selector").FillAsync(selector);
            await Button("Find").ClickAsync();
            await Expect(Panel.Locator(".facts")).Not.ToHaveTextAsync(before, new() { UseInnerText = true });
            var box = await Page.Locator(".highlight rect")
                .EvaluateAsync<float[]>(
                    "box => [box.x, box.y, box.width, box.height].map(length => length.baseVal.value)"
                );
            places[name] = (box[0] + Math.Min(box[2] / 2, 20), box[1] + box[3] / 2);
        }

        return places;
    }

    private async Task ClickAsync((float X, float Y) place, int times = 1)
    {
        var scale = await Pad.EvaluateAsync<float>("pad => pad.clientWidth / pad.dataset.width");
        await Pad.ClickAsync(
            new()
            {
                Position = new() { X = place.X * scale, Y = place.Y * scale },
                ClickCount = times,
            }
        );
    }
}
