using Library;

namespace Consumer;

[Stories("Forms/Button")]
public static partial class ButtonStories
{
    static Meta<Button> Meta => new() { Args = { Label = "Save", OnClick = Fn() } };

    public static Story<Button> Primary => Meta.Story(new() { Tags = ["smoke"] })
        .Test("calls OnClick", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
            await t.Expect(t.Args.OnClick).ToHaveBeenCalledOnceAsync();
        })
        .Test("shows \"é\" & <b>", new() { Args = { Label = "é <b>" } }, t => t.Expect(t.Canvas).ToHaveTextAsync("é <b>"));

    public static Story<Button> OnlyShown => Meta.Story(new() { Tags = ["!test"], Play = _ => throw new InvalidOperationException("It ran.") });

    public static Story<Button> Postponed => Meta.Story(new() { Skip = "Waits for the new design.", Play = _ => throw new InvalidOperationException("It ran.") });

    public static Story<Button> WrongText => Meta.Story(new() { Play = t => t.Expect(t.Canvas).ToHaveTextAsync("Send") });
}
