using Library;

namespace Consumer;

[Stories("Forms/Send button")]
public static partial class SendButtonStories
{
    static Meta<Button> Meta => new() { Args = { Label = "Send", OnClick = Fn() } };

    public static Story<Button> Default => Meta.Story()
        .Test("calls OnClick", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
            await t.Expect(t.Args.OnClick).ToHaveBeenCalledOnceAsync();
        });
}
