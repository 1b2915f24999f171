namespace MudBlazor.Stories;

[Stories("MudBlazor/Text field")]
public partial class TextFieldStories
{
    static Meta<MudTextField<string>> Meta => new()
    {
        Args = { Label = "Title", Variant = Variant.Outlined, ValueChanged = Bind() },
    };

    public static Story<MudTextField<string>> Immediate => Meta.Story(new() { Args = { Immediate = true } })
        .Test("reports each key", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Textbox).PressSequentiallyAsync("Hi");
            await t.Expect(t.Args.ValueChanged).ToHaveBeenNthCalledWithAsync(1, "H");
            await t.Expect(t.Args.ValueChanged).ToHaveBeenLastCalledWithAsync("Hi");
        });

    public static Story<MudTextField<string>> Missing => Meta.Story(new()
    {
        Args = { Required = true, RequiredError = "Enter a title." },
        Play = async t =>
        {
            await t.InvokeAsync(input => input.ValidateAsync());
            await t.Expect(t.Canvas).ToContainTextAsync("Enter a title.");
            Assert.IsTrue(t.Component.HasErrors);
        },
    });
}
