using TaskApp.Account;

namespace TaskApp.Stories.Account;

[Stories("Account/Login form")]
public partial class LoginFormStories
{
    static Meta<LoginForm> Meta => new() { Args = { SignIn = Fn().Returns(true) } };

    public static Story<LoginForm> Empty => Meta.Story()
        .Test("marks both fields as required", async t =>
        {
            t.ExpectAssertions(2);
            foreach (var input in await t.Canvas.Locator("input").AllAsync())
            {
                await t.ExpectSoft(input).ToBeRequiredAsync();
            }
        })
        .TestEach("refuses the email", [("", "Enter your email."), ("dev", "That is not an email address.")], async (t, row) =>
        {
            var (email, message) = row;
            await t.Canvas.GetByLabel("Email").FillAsync(email);
            await t.Canvas.GetByLabel("Password").FillAsync("secret");
            await SubmitAsync(t);
            await t.Expect(t.Canvas.GetByRole(AriaRole.Alert)).ToHaveTextAsync(message);
            await t.Expect(t.Canvas.GetByLabel("Email")).ToBeInvalidAsync();
            await t.Expect(t.Args.SignIn).Not.ToHaveBeenCalledAsync();
        });

    public static Story<LoginForm> Filled => Meta.Story(new()
    {
        Play = t => t.StepAsync("Fill in the form", async () =>
        {
            await t.Canvas.GetByLabel("Email").FillAsync("dev@example.com");
            await t.Canvas.GetByLabel("Password").FillAsync("secret");
        }),
    })
        .Test("is valid", async t =>
        {
            var form = t.Canvas.GetByRole(AriaRole.Form);
            await t.Expect(form).ToBeValidAsync();
            await t.Expect(form).ToHaveFormValuesAsync(new() { ["Credentials.Email"] = "dev@example.com" });
        })
        .Test("signs in on Enter", async t =>
        {
            await t.Page.Keyboard.PressAsync("Enter");
            await t.Expect(t.Args.SignIn).ToHaveBeenCalledWithAsync(new { Email = "dev@example.com", Password = "secret" });
        });

    public static Story<LoginForm> Refused => Meta.Story(new()
    {
        Args = { SignIn = Fn().ReturnsOnce(false).Returns(true) },
        Play = async t =>
        {
            await t.PlayAsync(Filled);
            await SubmitAsync(t);
            await t.Expect(t.Canvas.GetByRole(AriaRole.Alert)).ToHaveTextAsync("Wrong email or password.");
        },
    })
        .Test("forgets the error when the next try works", async t =>
        {
            await SubmitAsync(t);
            await t.Expect(t.Args.SignIn).ToHaveLastReturnedWithAsync(true);
            await t.Expect(t.Canvas.GetByRole(AriaRole.Alert)).ToBeHiddenAsync();
        });

    public static Story<LoginForm> Busy => Meta.Story(new()
    {
        Args = { SignIn = Fn().NeverReturns() },
        Play = async t =>
        {
            await t.PlayAsync(Filled);
            await SubmitAsync(t);
            await t.Expect(t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Signing in…" })).ToBeDisabledAsync();
        },
    });

    static Task SubmitAsync(StoryContext t) => t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Sign in" }).ClickAsync();
}
