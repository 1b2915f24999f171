using TaskApp.Controls;

namespace TaskApp.Stories.Controls;

[Stories("Controls/Button")]
public partial class ButtonStories
{
    static Meta<Button> Meta => new()
    {
        Args = { Label = "Save", OnClick = Fn() },
        Tags = ["autodocs"],
    };

    public static Story<Button> Primary => Meta.Story(new() { Args = { Primary = true } })
        .Test("calls OnClick", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
            await t.Expect(t.Args.OnClick).ToHaveBeenCalledOnceAsync();
        })
        .Test("shows another label", new() { Args = { Label = "Send" } }, async t =>
            await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToHaveTextAsync("Send"));

    static Story<Button> Secondary => Meta.Story();

    static Story<Button> Disabled => Primary.Extend(new() { Args = { Disabled = true } })
        .Test("ignores clicks", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync(new() { Force = true });
            await t.Expect(t.Args.OnClick).Not.ToHaveBeenCalledAsync();
        });

    static Story<Button> Big => Primary.Extend(new() { Args = { Size = Size.Large } });

    public static Exports Exports => [Secondary, Disabled, Big.As("Large")];

    public static Story<Button> Sizes => Meta.Story(new()
    {
        Name = "All sizes",
        Render = SideBySide,
        ArgTypes = { ["Size"] = new() { Control = "none" } },
        Parameters = { ["layout"] = "centered" },
        Modes = { ["dark"] = new() { ["theme"] = "dark" } },
    });
}
