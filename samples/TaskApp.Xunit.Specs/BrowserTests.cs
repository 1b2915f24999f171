using TaskApp.Account;
using TaskApp.Stories.Account;
using TaskApp.Stories.Tasks;
using TaskApp.Tasks;
using Xunit;

namespace TaskApp.Specs;

public sealed class BrowserTests
{
    [Fact]
    public async Task The_login_form_sends_what_play_typed()
    {
        await using var run = await PortableStories.Compose<LoginForm>(typeof(LoginFormStories), nameof(LoginFormStories.Filled)).RunAsync();
        var t = run.Context;

        await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
        await t.Expect(t.Args.SignIn).ToHaveBeenCalledOnceAsync();
        Assert.Equal("dev@example.com", Assert.IsType<Credentials>(t.Args.SignIn.Calls[0].Args[0]).Email);
    }

    [Fact]
    public async Task Every_list_takes_the_dark_theme()
    {
        var dark = new TestOptions<TaskList> { Globals = { ["theme"] = "dark" } };
        foreach (var story in PortableStories.ComposeAll(typeof(TaskListStories), dark))
        {
            await using var run = await story.RunAsync();
            await run.Context.Expect(run.Context.Canvas.Locator(".card")).ToHaveCSSAsync("background-color", "rgb(31, 34, 48)");
        }
    }
}
