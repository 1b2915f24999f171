using TaskApp.Controls;

namespace TaskApp.Stories.Controls;

[Stories("Controls/Text field")]
public partial class TextFieldStories
{
    static Meta<TextField> Meta => new()
    {
        Args = { Label = "Title", Value = "", ValueChanged = Bind(), ["placeholder"] = "What needs doing?" },
        Decorators = [InForm],
    };

    public static Story<TextField> Empty => Meta.Story()
        .Test("reports what is typed", async t =>
        {
            await t.Canvas.GetByLabel("Title").FillAsync("Buy milk");
            await t.Page.Keyboard.PressAsync("Tab");
            await t.Expect(t.Args.ValueChanged).ToHaveBeenLastCalledWithAsync("Buy milk");
            Assert.AreEqual("Buy milk", t.Args.Value);
        });

    public static Story<TextField> Filled => Meta.Story(new() { Args = { Value = "Water the plants" } })
        .Test("shows its value", async t => await t.Expect(t.Canvas.GetByLabel("Title")).ToHaveDisplayValueAsync("Water the plants"));
}
