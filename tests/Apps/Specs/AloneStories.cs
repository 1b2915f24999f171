namespace Specs;

[Stories("Alone/Home")]
public partial class AloneStories
{
    private static Meta<Home> Meta => new();

    public static Story<Home> Plain =>
        Meta.Story()
            .Test("has the app's services, settings and cascading values, and no hosted service", t =>
                t.ShowsAsync("stories, from the app, EUR, 0")
            )
            .TestEach("has singletons of its own", [1, 2, 3], async (t, _) =>
            {
                await t.ClickAsync("Add");
                await t.ShowsAsync("stories, from the app, EUR, 1");
            })
            .Test("has the app's looks and scripts, and no layout", async t =>
            {
                await t.Expect(t.Output).ToHaveCSSAsync("color", "rgb(1, 2, 3)");
                await t.Expect(t.Page.Locator("nav")).ToHaveCountAsync(0);
                Assert.AreEqual(
                    "before false, after true, listed true, listed module, mapped",
                    await t.Page.EvaluateAsync<string>("loaded.join(', ')")
                );
            })
            .Test(
                "takes settings that Program.cs reads",
                new() { Settings = { ["name"] = "own", ["Motto"] = "mine" } },
                t => t.ShowsAsync("own, mine, EUR, 0")
            )
            .Test(
                "takes the story's services last",
                new() { Services = s => s.AddSingleton(new Basket { Count = 7 }) },
                t => t.ShowsAsync("stories, from the app, EUR, 7")
            )
            .Test(
                "says that the app renders it statically",
                new()
                {
                    Tags = ["!test", "must-say"],
                    Parameters = Says("the app renders it statically", "InApp = true", "!new page"),
                },
                _ => Task.CompletedTask
            )
            .Test("renders statically too", new() { StaticRendering = true }, t =>
                t.ShowsAsync("stories, from the app, EUR, 0")
            );

    public static Story<Home> Broken =>
        Meta.Story(
                new()
                {
                    Tags = ["!test", "must-fail"],
                    Settings = { ["Fault"] = "throw" },
                    Parameters = Says("Shop's Program.cs failed.", "Payments:Key is missing", "!Also:"),
                }
            )
            .Test("in the app", new() { InApp = true }, _ => Task.CompletedTask)
            .Test(
                "by ending",
                new() { Settings = { ["Fault"] = "exit" }, Parameters = Says("ended before app.Run()") },
                _ => Task.CompletedTask
            )
            .Test(
                "by a request",
                new()
                {
                    Settings = { ["Fault"] = "request" },
                    Parameters = Says("Nothing mocks GET https://licences.invalid/check"),
                },
                _ => Task.CompletedTask
            );
}

[Stories("Alone/Basket")]
public partial class AloneBasketStories
{
    private static Meta<BasketPage> Meta => new();

    public static Story<BasketPage> SignedIn =>
        Meta.Story(
            new()
            {
                Tags = ["!test", "must-say"],
                Parameters = Says("!statically"),
                User = Person("Ada"),
                Http = http => http.When("https://rates.invalid/eur").Respond("text/plain", "1.1"),
                Play = async t =>
                {
                    await t.ClickAsync("Other");
                    await t.ShowsAsync("0 1.1 Ada");
                },
            }
        );
}
