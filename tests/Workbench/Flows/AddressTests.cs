using System.Text.Json.Nodes;

namespace WorkbenchSpecs;

[TestClass]
public sealed class AddressTests : Flow
{
    [TestMethod]
    public async Task A_story_opens_alone_with_args_and_globals_and_survives_a_reload()
    {
        await GoAsync(
            "iframe.html?id=basics-profile--filled&viewMode=story&args=name:Mary+Ann;Owner.Age:9;Color:!hex(f00);Markup:%3Cb%3Ex%3C/b%3E&globals=theme:dark;locale:de-DE"
        );
        for (var load = 0; load < 2; load++)
        {
            await Expect(Page.Locator("#storybook-root [data-theme=dark] li"))
                .ToContainTextAsync(["Mary Ann", "1,50", "#f00", "Grace 9", "<b>x</b>"]);
            await (load == 0 ? Page.ReloadAsync() : Task.CompletedTask);
        }
    }

    [TestMethod]
    public async Task A_story_alone_shows_what_is_wrong()
    {
        foreach (
            var (query, status, message) in new[]
            {
                ("id=%3Cb%3Enone", 404, "No story has the id \"<b>none\"."),
                ("", 404, "Name a story"),
                (
                    "id=basics-counter--default&args=Step:many",
                    400,
                    "The arg \"Step\" cannot be \"many\", which is not a valid int."
                ),
                (
                    "id=basics-counter--default&globals=locale:nowhere-land",
                    500,
                    "The culture \"nowhere-land\" is not known."
                ),
                ("id=edges-trouble--in-declaration", 500, "The declaration failed."),
                ("id=edges-trouble--in-loader", 200, "The loader failed."),
            }
        )
        {
            Assert.AreEqual(status, (await GoAsync($"iframe.html?{query}")).Status, query);
            await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync(message);
        }
    }

    [TestMethod]
    public async Task An_unknown_id_is_shown_as_text_with_stories_like_it()
    {
        await OpenAsync("profile--%3Cimg%20src=x%3E");
        await Expect(Alert).ToContainTextAsync("No story has the id \"profile--<img src=x>\".");

        await Page.GetByRole(AriaRole.Link, new() { Name = "Basics/Profile > Filled" }).ClickAsync();
        await Expect(Story.Locator("#name")).ToHaveTextAsync("Ada");
    }

    [TestMethod]
    public async Task Bad_args_are_named_and_the_good_ones_apply()
    {
        await OpenAsync(
            "basics-profile--filled&args=Name:Bo;Day:Someday;onclick:x;IsActiveChanged:x;Price&globals=theme:pink"
        );

        await Expect(Story.Locator("#name")).ToHaveTextAsync("Bo");
        await Expect(Alert.Locator("p"))
            .ToContainTextAsync([
                "The arg \"Day\" cannot be \"Someday\". Choose from Sunday, Monday,",
                "The arg \"onclick\" is not known. This story has Name, Price,",
                "The arg \"IsActiveChanged\" cannot be set here",
                "The arg \"Price\" has no value.",
                "The global \"theme\" cannot be \"pink\". Choose from light, dark.",
            ]);
    }

    [TestMethod]
    public async Task The_index_is_that_of_the_build()
    {
        var index = JsonNode.Parse(await (await GoAsync("index.json")).TextAsync())!;

        Assert.AreEqual(5, (int)index["v"]!);
        Assert.AreEqual("test", (string?)index["entries"]!["basics-counter--default:counts-twice"]!["subtype"]);
    }
}
