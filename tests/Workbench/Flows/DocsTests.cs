using Microsoft.Playwright;
using StoryGen.Workbench.Sources;

namespace WorkbenchSpecs;

[TestClass]
public sealed class DocsTests : Flow
{
    private ILocator Usage => Page.GetByRole(AriaRole.Figure, new() { Name = "Usage" }).Locator("pre");

    [TestMethod]
    public async Task Usage_comes_first_follows_the_controls_and_is_copied()
    {
        await Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await GoAsync("?path=/docs/basics-counter--docs");
        await Expect(Usage)
            .ToHaveTextAsync(["""<Counter Label="Add" />""", """<Counter Label="Add; ten }" Step="10" />"""]);
        await Expect(Page.Locator("details pre").First).ToBeHiddenAsync();

        await Control("Label").FillAsync("me@home");
        await Expect(Usage.First).ToHaveTextAsync("""<Counter Label="@("me@home")" />""");
        await Button("Copy usage").First.ClickAsync();

        await Expect(Page.Locator(".copied")).ToBeVisibleAsync();
        Assert.AreEqual(
            """<Counter Label="@("me@home")" />""",
            await Page.EvaluateAsync<string>("navigator.clipboard.readText()")
        );
    }

    [TestMethod]
    public async Task A_render_s_usage_is_its_markup_with_the_args_in_it()
    {
        await OpenAsync("shop-order--wrapped&args=Title:Tea&addonPanel=code");

        await Expect(Usage)
            .ToHaveTextAsync(
                """<Order Title="Tea"> <img src="gift.svg" alt="A gift"> <dialog><gift-tag>Tea</gift-tag></dialog> </Order>"""
            );
    }

    [TestMethod]
    public async Task The_controls_are_offered_as_a_story_that_compiles()
    {
        await OpenAsync("shop-order--filled&addonPanel=controls");
        await Expect(Control("Title")).ToHaveValueAsync("Your order");
        await Expect(Button("Copy as a new story")).ToBeHiddenAsync();

        await Control("Title").FillAsync("A \"b\"");

        // The fixture has that story, so its name is taken.
        var pasted = Declaration
            .Find(WorkbenchProcess.FixtureFile("OrderStories.razor"), 0, @"Story<Order> Filled2\b")!
            .Source;
        await Expect(Button("Copy as a new story"))
            .ToHaveAttributeAsync("data-copies", pasted.Replace("Filled2", "Filled3", StringComparison.Ordinal));
    }

    [TestMethod]
    public async Task Markdown_joins_its_stories_or_is_a_page_and_runs_no_script()
    {
        await GoAsync("?path=/docs/shop-order--docs");
        await Expect(Page.Locator(".prose strong")).ToHaveTextAsync("end");
        await Expect(Page.Locator(".prose")).ToContainTextAsync("<script>alert(1)</script>");
        await Expect(Page.Locator(".prose").GetByText("Run"))
            .ToHaveAttributeAsync("href", "?path=/docs/shop-order--docs");
        await Expect(Page.GetByRole(AriaRole.Heading, new() { Level = 3 }))
            .ToHaveTextAsync(["Filled", "Parameters", "Filled 2", "Wrapped"]);

        await Page.GetByRole(AriaRole.Link, new() { Name = "the guide" }).ClickAsync();

        await Expect(Row("Getting started")).ToHaveAttributeAsync("aria-selected", "true");
        await ExpectQueryAsync("?path=/docs/guides-getting-started--docs");
        await Expect(Page.GetByAltText("A gift")).ToHaveJSPropertyAsync("naturalWidth", 24);
    }

    [TestMethod]
    public async Task The_components_without_a_story_are_listed_here_and_by_the_command()
    {
        await GoAsync("");
        await Page.GetByRole(AriaRole.Link, new() { Name = "No story yet" }).ClickAsync();
        var (exitCode, output) = await WorkbenchProcess.RunToEndAsync("scaffold", "--list");

        await Expect(Page.GetByRole(AriaRole.Row, new() { Name = "OrderPage" })).ToContainTextAsync("/orders");
        await Expect(Page.GetByRole(AriaRole.Rowheader, new() { Name = "Frame" })).ToHaveCountAsync(0);
        Assert.AreEqual(0, exitCode);
        Assert.Contains("  Fixtures.OrderPage  /orders", output);
        Assert.DoesNotContain("Fixtures.Frame", output);
    }
}
