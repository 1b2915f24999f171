namespace Specs;

[Stories("In app/Static page")]
public partial class StaticPageStories
{
    private static Meta<Home> Meta => new() { InApp = true };

    public static Story<Home> Plain =>
        Meta.Story()
            .Test("has its layout and styles", async t =>
            {
                await t.Expect(t.Canvas.GetByRole(AriaRole.Navigation)).ToBeVisibleAsync();
                await t.Expect(t.Output).ToHaveCSSAsync("color", "rgb(1, 2, 3)");
                await t.ShowsAsync("stories, from the app, EUR, 0");
            })
            .Test("follows a link to a page that is live at once", async t =>
            {
                await t.ClickAsync("Basket");
                await t.ClickAsync("Add");
                await t.ShowsAsync("1");
                await t.Expect(t.Navigations).ToHaveBeenCalledOnceAsync();
                await t.Expect(t.Navigations).ToHaveBeenCalledWithAsync("/basket");
            })
            .Test("records a redirect to another site", async t =>
            {
                await t.Page.GotoAsync("/pay");
                await t.Expect(t.Navigations).ToHaveBeenCalledWithAsync("https://bank.invalid/pay");
            })
            .Group("must fail", new() { Tags = ["!test", "must-fail"] }, fails => fails
                    .Test("on a dead button", new() { Parameters = Says("it has no render mode") }, async t =>
                    {
                        await t.ClickAsync("Add");
                        await t.Expect(t.Output).ToContainTextAsync("EUR, 1", new() { Timeout = 300 });
                    })
                    .Test(
                        "on an arg",
                        new() { Args = { ["Colour"] = "red" }, Parameters = Says("The arg Colour cannot reach") },
                        _ => Task.CompletedTask
                    )
                    .Test(
                        "on another page",
                        new()
                        {
                            Route = "/login",
                            Parameters = Says("the app shows Login, not Home", "Allow = Findings.Route"),
                        },
                        _ => Task.CompletedTask
                    )
                    .Test("on no page", new() { Route = "/nowhere", Parameters = Says("status 404") }, _ =>
                        Task.CompletedTask
                    )
                    .Test("on a script that it adds", new() { Parameters = Says("It broke late.") }, t =>
                        t.Page.EvaluateAsync(
                            "void document.body.append(Object.assign(document.createElement('script'), { type: "
                                + "'module', src: 'broken.js' }))"
                        )
                    )
                    .Test("on a missing image", new() { Parameters = Says("/gone.png was not found") }, t =>
                        t.Page.EvaluateAsync(
                            "void document.body.append(Object.assign(new Image(), { src: 'gone.png' }))"
                        )
                    ));
}

[Stories("In app/Server page")]
public partial class ServerPageStories
{
    private static Meta<BasketPage> Meta => new() { InApp = true };

    public static Story<BasketPage> Plain =>
        Meta.Story()
            .TestEach("has singletons of its own, which the test shares", [1, 2], async (t, _) =>
            {
                await t.ClickAsync("Add");
                Assert.AreEqual(1, t.Services.GetRequiredService<Basket>().Count);
            })
            .Test("has the user in its circuit", new() { User = Person("Ada") }, async t =>
            {
                await t.ClickAsync("Add");
                await t.ShowsAsync("1 Ada");
            })
            .Test("calls a spy in a fake service", new() { Services = StockIs(Fn().Returns("fake")) }, async t =>
            {
                await t.ClickAsync("Stock");
                await t.Expect(StockOf(t)).ToHaveBeenCalledOnceAsync();
                await t.ShowsAsync("0 fake");
            })
            .Test(
                "reaches its own endpoints, and mocks",
                new() { Http = http => http.When("https://rates.invalid/eur").Respond("text/plain", "1.1") },
                async t =>
                {
                    await t.ClickAsync("Own");
                    await t.ShowsAsync("0 pong");
                    await t.ClickAsync("Other");
                    await t.ShowsAsync("0 1.1");
                }
            )
            .Test("navigates", async t =>
            {
                await t.ClickAsync("Leave");
                Assert.AreEqual("Sign in", await t.Output.TextContentAsync());
            })
            .Test(
                "is not failed by a request while the app stops",
                new() { Services = s => s.AddSingleton<Farewell>() },
                t =>
                    Task.FromResult(
                        t.Services.GetRequiredService<Farewell>().Address = new(new(t.Page.Url), "api/ping")
                    )
            )
            .Test(
                "holds a handler",
                new()
                {
                    Services = StockIs(Fn().NeverReturns()),
                    Tags = ["!test", "must-say"],
                    Parameters = Says("!Waited"),
                },
                t => t.ClickAsync("Stock")
            )
            .Group("must fail", new() { Tags = ["!test", "must-fail"] }, fails =>
                fails
                    .Test(
                        "on a late error",
                        new() { Services = StockIs(BreaksLate()), Parameters = Says("It broke late.", "!render mode") },
                        t => t.ClickAsync("Stock")
                    )
                    .Test(
                        "on a request that nothing mocks",
                        new() { Parameters = Says("Nothing mocks GET https://rates.invalid/eur") },
                        t => t.ClickAsync("Other")
                    )
            );

    private sealed class Farewell : IAsyncDisposable
    {
        public Uri? Address { get; set; }

        public async ValueTask DisposeAsync()
        {
            using var client = new HttpClient();
            Assert.AreEqual(503, (int)(await client.GetAsync(Address)).StatusCode);
        }
    }
}

[Stories("In app/Prerendering")]
public partial class PrerenderingStories
{
    private static Meta<Eager> Meta => new() { InApp = true };

    public static Story<Eager> Interop =>
        Meta.Story(
            new()
            {
                Tags = ["!test", "must-fail"],
                Parameters = Says("JavaScript interop calls cannot be issued at this time", "!Also:"),
            }
        );
}

[Stories("In app/Streaming")]
public partial class StreamingStories
{
    private static Meta<Streamed> Meta => new() { InApp = true, Tags = ["!test"] };

    public static Story<Streamed> Held =>
        Meta.Story(
            new()
            {
                Services = StockIs(Fn().NeverReturns()),
                Play = t => t.ShowsAsync("Loading"),
                Tags = ["must-say"],
                Parameters = Says("!Waited"),
            }
        );

    public static Story<Streamed> HeldAfterALink =>
        Held.Extend(
            new()
            {
                Route = "/",
                Allow = Findings.Route,
                Play = async t =>
                {
                    await t.ClickAsync("Streamed");
                    await t.ShowsAsync("Loading");
                },
            }
        );

    public static Story<Streamed> Late =>
        Meta.Story(
            new()
            {
                Services = StockIs(BreaksLate()),
                Tags = ["must-fail"],
                Parameters = Says("It broke late."),
            }
        );
}

[Stories("In app/Protected page")]
public partial class ProtectedPageStories
{
    private static Meta<Orders> Meta => new() { InApp = true };

    public static Story<Orders> SignedIn =>
        Meta.Story(new() { User = Person("Ada"), Play = t => t.ShowsAsync("Orders of Ada") });

    public static Story<Orders> SignedOut =>
        Meta.Story(
                new()
                {
                    Tags = ["!test", "must-fail"],
                    Parameters = Says("Orders is not shown. The story went to /login?ReturnUrl="),
                }
            )
            .Test("signs in for real", new() { Tags = ["test", "!must-fail"], Allow = Findings.Redirect }, async t =>
            {
                await t.ClickAsync("Enter");
                await t.ShowsAsync("Orders of Real");
            });
}

[Stories("In app/WebAssembly")]
public partial class WebAssemblyStories
{
    private static Meta<Shop.Client.Browser> Meta =>
        new()
        {
            InApp = true,
            User = Person("Ada"),
            Timeout = TimeSpan.FromMinutes(2),
            Tags = ["!test"],
        };

    public static Story<Shop.Client.Browser> Live =>
        Meta.Story(
            new()
            {
                Tags = ["must-say"],
                Parameters = Says("!Waited"),
                Http = http => http.When("https://rates.invalid/eur").Respond("text/plain", "1.1"),
                Play = async t =>
                {
                    Assert.AreEqual("WebAssembly True Ada", (await t.Output.InnerTextAsync()).Trim());
                    await t.ClickAsync("Own");
                    await t.ShowsAsync("WebAssembly True Ada api:Ada");
                    await t.ClickAsync("Other");
                    await t.ShowsAsync("WebAssembly True Ada 1.1");
                },
            }
        );

    public static Story<Shop.Client.Browser> Broken =>
        Meta.Story(
            new()
            {
                Tags = ["must-fail"],
                Parameters = Says("An exception in WebAssembly", "It broke in the browser."),
                Play = t => t.ClickAsync("Break"),
            }
        );
}
