using TaskApp.Account;

namespace TaskApp.Stories.Account;

[Stories("Account/Page")]
public partial class AccountPageStories
{
    static Meta<AccountPage> Meta => new()
    {
        StaticRendering = true,
        Route = "/account",
    };

    public static Story<AccountPage> SignedOut => Meta.Story()
        .Test("signs in with a cookie, and out again", async t =>
        {
            await t.Canvas.GetByLabel("Email").FillAsync("dev@example.com");
            await t.Canvas.GetByLabel("Password").FillAsync("demo");
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Sign in" }).ClickAsync();
            await t.Expect(t.Canvas).ToContainTextAsync("You are signed in as dev@example.com.");

            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Sign out" }).ClickAsync();
            await t.Expect(t.Canvas.GetByLabel("Email")).ToBeVisibleAsync();
        })
        .Test("refuses a wrong password", async t =>
        {
            await t.Canvas.GetByLabel("Email").FillAsync("dev@example.com");
            await t.Canvas.GetByLabel("Password").FillAsync("guess");
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Sign in" }).ClickAsync();
            await t.Expect(t.Canvas.GetByRole(AriaRole.Alert)).ToBeVisibleAsync();
        });
}
