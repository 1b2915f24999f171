using System.Security.Claims;
using Microsoft.AspNetCore.Components;

namespace Released.Stories.Orders;

[Stories("Shop/Order")]
public static partial class OrderStories
{
    private static Meta<OrderPage> Meta => new()
    {
        Route = "/orders/7",
        Culture = "de-DE",
        User = new(new ClaimsIdentity([new(ClaimTypes.Name, "Ada")], "test")),
        Services = services => services.AddSingleton(new Shop("Paints")),
        Http = http => http.When("/api/orders/7").Respond("text/plain", "Sent"),
        Decorators = [Wrap<CascadingValue<string>>(new() { ["Value"] = "Sales" })],
        Loaders = [t => Task.FromResult(t.Loaded["state"] = "Sent")],
        Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.Markup | Snapshots.Aria } },
    };

    public static Story<OrderPage> Sent => Meta.Story(new() { Play = t => t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync($"{t.Loaded["state"]}, 12,50") })
        .Test("leads back", new() { Tags = ["navigation"] }, async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Back, Ada" }).ClickAsync();
            await t.Expect(t.Navigations).ToHaveBeenCalledWithAsync("/orders");
        });

    public static Story<OrderPage> Loading => Meta.Story(new()
    {
        Http = http => http.When("/api/orders/7").NeverRespond(),
        Parameters = { ["a11y"] = new AccessibilityOptions { Mode = AccessibilityMode.Todo } },
    });

    public static Story<OrderPage> Static => Sent.Extend(new() { StaticRendering = true });

    public static Story<OrderPage> Draft => Meta.Story(new() { Tags = ["!test"], Skip = "Not designed yet." });
}
