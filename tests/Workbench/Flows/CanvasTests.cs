namespace WorkbenchSpecs;

[TestClass]
public sealed class CanvasTests : Flow
{
    [TestMethod]
    public async Task The_sidebar_and_the_history_change_the_story()
    {
        await OpenAsync("basics-counter--default");
        await Story.GetByRole(AriaRole.Button).ClickAsync();
        await Expect(Story.GetByRole(AriaRole.Status)).ToHaveTextAsync("1");

        await Row("By Ten").ClickAsync();
        await Expect(Story.GetByRole(AriaRole.Button)).ToHaveTextAsync("Add; ten }");
        await ExpectQueryAsync("?path=/story/basics-counter--by-ten");
        await Microsoft
            .Playwright.Assertions.Expect(Page)
            .ToHaveTitleAsync("Basics/Counter > By Ten · Workbench.Fixture.Specs");

        await Page.EvaluateAsync("history.back()");
        await Expect(Story.GetByRole(AriaRole.Button)).ToHaveTextAsync("Add");
        await Expect(Story.GetByRole(AriaRole.Status)).ToHaveTextAsync("0");
    }

    [TestMethod]
    public async Task A_clean_page_serves_the_next_story_and_leaves_the_focus_alone()
    {
        await OpenAsync("basics-counter--default");
        List<string?> pages = [];
        foreach (
            var (story, label) in new[]
            {
                ("By Ten", "Add; ten }"),
                ("Default", "Add"),
                ("By Ten", "Add; ten }"),
                ("Default", "Add"),
            }
        )
        {
            await Story.GetByRole(AriaRole.Button).ClickAsync();
            await Row(story).ClickAsync();
            await Expect(Story.GetByRole(AriaRole.Button)).ToHaveTextAsync(label);
            await Expect(Page.GetByRole(AriaRole.Tree)).ToBeFocusedAsync();
            pages.Add(await Page.Locator("iframe").GetAttributeAsync("src"));
        }

        // A reset that a busy machine holds up is given up for a new page, so not every one need succeed.
        Assert.IsLessThan(pages.Count, pages.Distinct().Count());
    }

    [TestMethod]
    public async Task The_keyboard_finds_and_opens_a_story()
    {
        await GoAsync("");
        await Expect(Row("Docs")).ToHaveAttributeAsync("aria-selected", "true");

        await Page.Keyboard.PressAsync("/");
        await Page.Keyboard.TypeAsync("profile");
        await Expect(Page.GetByRole(AriaRole.Treeitem)).ToHaveTextAsync(["Basics", "Profile", "Filled"]);
        await Page.Keyboard.PressAsync("ArrowDown");
        await Expect(Page.Locator("[role=tree]:focus"))
            .ToHaveAttributeAsync("aria-activedescendant", (await Row("Filled").GetAttributeAsync("id"))!);
        await Page.Keyboard.PressAsync("Enter");

        await Expect(Story.Locator("#name")).ToHaveTextAsync("Ada");
    }

    [TestMethod]
    public async Task The_toolbar_sets_viewport_background_and_globals_unless_the_story_does()
    {
        await OpenAsync("basics-counter--default");
        await Story.GetByRole(AriaRole.Button).ClickAsync();
        await Control("Viewport").SelectOptionAsync("mobile1");
        await Control("Background").SelectOptionAsync("dark");
        await Expect(Story.Locator("body")).ToHaveCSSAsync("background-color", "rgb(51, 51, 51)");
        await Expect(Page.Locator("iframe")).ToHaveCSSAsync("width", "320px");
        await Expect(Story.GetByRole(AriaRole.Status)).ToHaveTextAsync("1");

        await Page.GetByText("Globals").ClickAsync();
        await Page.GetByRole(AriaRole.Radio, new() { Name = "dark" }).CheckAsync();
        await Expect(Story.Locator("[data-theme=dark]")).ToBeVisibleAsync();
        await ExpectQueryAsync(
            "?path=/story/basics-counter--default&globals=viewport:mobile1;backgrounds:dark;theme:dark"
        );

        await OpenAsync("basics-counter--dark&globals=theme:light;viewport.value:tablet");
        await Expect(Story.Locator("[data-theme=dark]")).ToBeVisibleAsync();
        await Expect(Page.Locator("iframe")).ToHaveCSSAsync("width", "375px");
        await Expect(Control("Viewport")).ToBeDisabledAsync();
    }

    [TestMethod]
    public async Task A_story_that_throws_shows_its_exception_and_the_next_one_works()
    {
        await OpenAsync("edges-trouble--calm");
        await Story.GetByText("Fail").ClickAsync();
        await Expect(Alert).ToContainTextAsync("InvalidOperationException: The <b>click</b> failed.");

        foreach (
            var (story, message) in new[]
            {
                ("In Render", "It failed at once."),
                ("In Loader", "The loader failed."),
                ("In Declaration", "The declaration failed."),
            }
        )
        {
            await Row(story).ClickAsync();
            await Expect(Alert).ToContainTextAsync(message);
        }

        await Row("Calm").ClickAsync();
        await Expect(Story.GetByText("Fail")).ToBeVisibleAsync();
        await Expect(Alert).ToHaveCountAsync(0);
    }

    [TestMethod]
    public async Task The_live_page_fetches_from_the_mocks_and_from_nowhere_else()
    {
        await OpenAsync("edges-trouble--mocked");
        await Story.GetByText("Ask").ClickAsync();
        await Expect(Story.GetByText("Sunny")).ToBeVisibleAsync();

        await Row("Calm").ClickAsync();
        await Story.GetByText("Ask").ClickAsync();
        await Expect(Alert).ToContainTextAsync("Nothing mocks GET https://weather.example/today, so it was not sent.");
    }

    [TestMethod]
    public async Task A_static_story_takes_a_form_post_in_its_frame()
    {
        await OpenAsync("edges-static--form");
        await Story.GetByRole(AriaRole.Button).ClickAsync();

        await Expect(Story.GetByRole(AriaRole.Status)).ToHaveTextAsync("Sent");
    }

    [TestMethod]
    public async Task The_docs_have_summaries_parameters_and_each_story_with_its_source()
    {
        await GoAsync("?path=/docs/basics-counter--docs");
        await Expect(Page.GetByText("Counts clicks, and tells of each.")).ToBeVisibleAsync();
        await Expect(Page.GetByRole(AriaRole.Heading, new() { Level = 3 }))
            .ToHaveTextAsync(["Default", "Parameters", "By Ten"]);
        await Expect(Page.GetByText("Where every count starts.")).ToBeVisibleAsync();
        await Expect(Page.GetByRole(AriaRole.Row, new() { Name = "Step" }).GetByRole(AriaRole.Cell))
            .ToContainTextAsync(["What a click adds.", "1"]);
        await Expect(Page.GetByRole(AriaRole.Region, new() { Name = "By Ten" }).Locator("details pre"))
            .ToHaveTextAsync(
                """public static Story<Counter> ByTen => Meta.Story(new() { Args = { ["Label"] = "Add; ten }", ["Step"] = 10 } });"""
            );

        await Control("Label").FillAsync("More");
        await Expect(Page.Locator("iframe").First.ContentFrame.GetByRole(AriaRole.Button)).ToHaveTextAsync("More");
    }
}
