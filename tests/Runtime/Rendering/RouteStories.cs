namespace Specs;

[Stories("Route")]
public partial class RouteStories
{
    private static Meta<OrderPage> Meta => new() { Route = "/orders/7?page=2" };

    public static Story<OrderPage> ById =>
        Meta.Story()
            .Test("feeds parameters, links, title and address", async t =>
            {
                await t.ShowsAsync("id=7 slug= page=2");
                await t.Expect(t.Canvas.Locator("a.active")).ToHaveTextAsync("Orders");
                await t.Expect(t.Page).ToHaveTitleAsync("Order 7");
                await t.Expect(t.Page).ToHaveURLAsync("/orders/7?page=2");
                await t.Expect(t.Navigations).Not.ToHaveBeenCalledAsync();
            })
            .Test("falls to the next route, decoded", new() { Route = "orders/caf%C3%A9 1" }, t =>
                t.ShowsAsync("id= slug=café 1 page=0")
            )
            .Test("an arg wins", new() { Args = { Id = 1 } }, t => t.ShowsAsync("id=1 slug= page=2"))
            .Test("a link to itself changes the parameters", async t =>
            {
                await t.ClickAsync("Next");
                await t.ShowsAsync("id=9 slug= page=3");
                await t.Expect(t.Navigations).ToHaveBeenCalledWithAsync("/orders/9?page=3");
            })
            .Test("other navigations are recorded and the story stays", async t =>
            {
                await t.ClickAsync("Settings");
                await t.Expect(t.Canvas.Locator("a.active")).ToHaveTextAsync("Settings");
                await t.ClickAsync("Finish");
                await t.Expect(t.Page).ToHaveURLAsync("/done?ok=1");
                await t.ClickAsync("Sign in");
                await t.ClickAsync("Help");
                await t.Page.EvaluateAsync("location.href = 'https://example.invalid/script'");

                await t.Expect(t.Navigations).ToHaveBeenCalledTimesAsync(5);
                Assert.AreEqual(
                    "/settings /done?ok=1 /login https://example.invalid/help https://example.invalid/script",
                    string.Join(' ', t.Navigations.Calls.Select(call => call.Args[0]))
                );
                await t.ShowsAsync("id=7 slug= page=0");
            })
            .Test("a lock holds", new() { Args = { Locked = true } }, async t =>
            {
                await t.ClickAsync("Next");
                await t.ClickAsync("Finish");
                await t.Expect(t.Navigations).Not.ToHaveBeenCalledAsync();
                await t.ShowsAsync("id=7 slug= page=2");
            })
            .Test("the test can navigate", t =>
            {
                t.Services.GetRequiredService<NavigationManager>().NavigateTo("orders/3");
                return t.ShowsAsync("id=3 slug= page=0");
            });
}
