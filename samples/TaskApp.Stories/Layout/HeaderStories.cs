using TaskApp.Layout;
using TaskApp.Stories.Support;

namespace TaskApp.Stories.Layout;

[Stories]
public partial class HeaderStories
{
    static Meta<Header> Meta => new()
    {
        Route = "/notes",
        Parameters = { ["layout"] = "fullscreen" },
        Play = t => t.Expect(t.Canvas.Locator("[aria-current=page]")).ToHaveTextAsync("Notes"),
    };

    public static Story<Header> SignedOut => Meta.Story()
        .Test("leads to the login form", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Link, new() { Name = "Sign in" }).ClickAsync();
            await t.Expect(t.Navigations).ToHaveBeenCalledWithAsync("/account");
        });

    public static Story<Header> SignedIn => Meta.Story(new() { User = Example.User("dev@example.com") })
        .Test("names the user", async t => await t.Expect(t.Canvas.GetByRole(AriaRole.Link).Last).ToHaveTextAsync("dev@example.com"))
        .Test("notices that the session has ended", async t =>
        {
            await t.SetUserAsync(new());
            await t.Expect(t.Canvas.GetByRole(AriaRole.Link).Last).ToHaveTextAsync("Sign in");
        });

    public static Story<Header> OnAPhone => SignedIn.Extend(new() { Viewport = new(375, 667) });
}
