namespace Shop.Stories;

static class Setup
{
    [Preview] public static Preview Project => new() { Tags = ["shop"] };
}

[Stories]
public partial class ButtonStories
{
    static Meta<Button> Meta => new() { Args = { Label = "Save", OnClick = Fn() }, Tags = ["autodocs"] };

    public static Story<Button> Primary => Meta.Story()
        .Test("calls OnClick", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
            await t.Expect(t.Args.OnClick).ToHaveBeenCalledOnceAsync();
        })
        .Group("with a label", new() { Tags = ["!test"] }, g => g
            .TestEach("hides", ["Send"], (t, label) => t.Expect(t.Canvas).Not.ToHaveTextAsync(label)));

    static readonly Story<Button> big = Primary.Extend(new() { Name = "Very large", Modes = { ["Dark"] = new() { ["theme"] = "dark" } } });

    public static Exports Exports => [big.As("Large")];

    public static Tests Behaviour => [big.Test("is visible", t => t.Expect(t.Canvas).ToBeVisibleAsync())];
}
