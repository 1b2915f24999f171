namespace WorkbenchSpecs;

[TestClass]
public sealed class ControlsTests : Flow
{
    private const string Awkward = "!a;b:c %41 & <i>é</i>+";

    [TestMethod]
    public async Task Each_control_changes_the_story_and_the_address_brings_it_back()
    {
        string[] changed =
        [
            Awkward,
            "2.25",
            "Friday",
            "2030-01-31",
            "#ff0000",
            "Linus 7",
            "<b>text</b>",
            "",
            "Utc",
            "Active",
        ];
        await OpenAsync("basics-profile--filled");
        await Control("Name").FillAsync(Awkward);
        await Control("Price").FillAsync("2.25");
        await Control("Day").SelectOptionAsync("Friday");
        await Control("Since").FillAsync("2030-01-31");
        await Control("Color").FillAsync("#ff0000");
        await Control("Owner").FillAsync("""{ "name": "Linus", "age": 7 }""");
        await Control("ChildContent").FillAsync("<b>text</b>");
        await Control("Utc").CheckAsync();
        await Control("IsActive").CheckAsync();
        await Expect(Story.GetByRole(AriaRole.Listitem)).ToHaveTextAsync(changed);
        await Page.WaitForFunctionAsync("location.search.endsWith('IsActive:!true')");

        await Page.ReloadAsync();
        await Expect(Story.GetByRole(AriaRole.Listitem)).ToHaveTextAsync(changed);
        await Expect(Story.GetByRole(AriaRole.Checkbox)).ToBeCheckedAsync();

        await Button("Reset Name").ClickAsync();
        await Expect(Story.GetByRole(AriaRole.Listitem)).ToHaveTextAsync(["Ada", .. changed[1..]]);
        await Button("Reset controls").ClickAsync();
        await Expect(Story.Locator("#owner")).ToHaveTextAsync("Grace 85");
        await Expect(Control("Price")).ToHaveValueAsync("1.5");
        await ExpectQueryAsync("?path=/story/basics-profile--filled");
    }

    [TestMethod]
    public async Task Typing_keeps_every_letter_and_the_state_of_the_component()
    {
        await OpenAsync("basics-counter--default");
        await Story.GetByRole(AriaRole.Button).ClickAsync();
        await Control("Label").ClearAsync();
        await Control("Label").PressSequentiallyAsync("One more, please");

        await Expect(Story.GetByRole(AriaRole.Button)).ToHaveTextAsync("One more, please");
        await Expect(Control("Label")).ToHaveValueAsync("One more, please");
        await Expect(Story.GetByRole(AriaRole.Status)).ToHaveTextAsync("1");
    }

    [TestMethod]
    public async Task Bad_text_stays_in_its_control_and_a_binding_moves_the_control()
    {
        await OpenAsync("basics-profile--filled");
        await Control("Owner").FillAsync("{ oops");
        await Control("Owner").BlurAsync();
        await Expect(Alert).ToContainTextAsync("Owner is not JSON for a Person.");

        await Story.GetByRole(AriaRole.Checkbox).CheckAsync();
        await Expect(Control("IsActive")).ToBeCheckedAsync();
        await Expect(Control("Owner")).ToHaveValueAsync("{ oops");
        await Expect(Story.Locator("#owner")).ToHaveTextAsync("Grace 85");
    }

    [TestMethod]
    public async Task Actions_are_spy_calls_and_navigations()
    {
        await OpenAsync("basics-counter--by-ten&addonPanel=storybook/actions/panel");
        await Story.GetByRole(AriaRole.Button).ClickAsync();
        await Story.GetByRole(AriaRole.Link).ClickAsync();
        await Expect(Panel.GetByRole(AriaRole.Listitem)).ToHaveTextAsync(["Navigations(\"/help\")", "OnCount(10)"]);

        await Button("Clear").ClickAsync();
        await Story.GetByRole(AriaRole.Button).ClickAsync();
        await Expect(Panel.GetByRole(AriaRole.Listitem)).ToHaveTextAsync(["OnCount(20)"]);
    }
}
