using TaskApp.Stories.Support;

namespace TaskApp.Stories.Controls;

public partial class ButtonStories
{
    public static Tests Behaviour =>
    [
        Big.Test("is easy to tap", async t => await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToBeEasyToTapAsync()),
        Each(Primary, Secondary, Disabled).Test("is named by its label", async t =>
            await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToHaveAccessibleNameAsync("Save")),
    ];

    public static Tests Changes =>
    [
        Disabled.Test("can be enabled", async t =>
        {
            await t.UpdateArgsAsync(args => args.Disabled = false);
            await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToBeEnabledAsync();
        }),
        Primary.Test("follows the theme", async t =>
        {
            await t.UpdateGlobalsAsync(globals => globals["theme"] = "dark");
            await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToHaveCSSAsync("background-color", "rgb(165, 176, 255)");
        }),
    ];

    public static Tests Keyboard =>
    [
        Primary.Test("lets its handler's error through", new() { Args = { OnClick = Fn().Throws(new IOException("The disk is full.")) } }, async t =>
        {
            t.ExpectError<IOException>("disk is full");
            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
        }),
        Primary.TestEach("is pressed by a key", ["Enter", "Space"], async (t, key) =>
        {
            await t.Page.Keyboard.PressAsync("Tab");
            await t.Page.Keyboard.PressAsync(key);
            await t.Expect(t.Args.OnClick).ToHaveBeenCalledOnceAsync();
        }),
    ];
}
