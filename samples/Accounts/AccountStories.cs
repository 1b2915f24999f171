using Accounts.Components.Pages;

namespace Accounts.Stories;

[Stories("Accounts/Protected page")]
public partial class AccountStories
{
    static Meta<Auth> Meta => new() { InApp = true };

    public static Story<Auth> SignedIn => Meta.Story(new()
    {
        User = new StoryAccount("ada@example.com"),
        Play = t => t.Expect(t.Canvas.GetByRole(AriaRole.Article)).ToContainTextAsync("Hello ada@example.com!"),
    });

    public static Story<Auth> SignedOut => Meta.Story(new() { Allow = Findings.Redirect })
        .Test("opens after registering and signing in", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Link, new() { Name = "Register as a new user" }).ClickAsync();
            await FillAsync(t, "Email", "Password", "Confirm Password");
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Register" }).ClickAsync();
            await t.Canvas.GetByRole(AriaRole.Link, new() { Name = "confirm your account" }).ClickAsync();

            await t.Canvas.GetByRole(AriaRole.Link, new() { Name = "Auth Required" }).ClickAsync();
            await FillAsync(t, "Email", "Password");
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Log in", Exact = true }).ClickAsync();

            await t.Expect(t.Canvas.GetByRole(AriaRole.Article)).ToContainTextAsync("Hello dev@example.com!");
        });

    static async Task FillAsync(StoryContext t, params string[] labels)
    {
        foreach (var label in labels)
        {
            await t.Canvas.GetByLabel(label, new() { Exact = true }).FillAsync(label == "Email" ? "dev@example.com" : "Long-enough-1");
        }
    }
}
