using TaskApp.Controls;
using TaskApp.Stories.Controls;

namespace TaskApp.Stories.Portable;

[TestClass]
public sealed class ButtonTests
{
    [TestMethod]
    public async Task A_double_click_counts_twice()
    {
        var story = PortableStories.Compose<Button>(typeof(ButtonStories), nameof(ButtonStories.Primary), new() { Args = { Label = "Add one" } });
        await using var run = await story.RunAsync();
        var t = run.Context;

        await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Add one" }).DblClickAsync();
        await t.Expect(t.Args.OnClick).ToHaveBeenCalledTimesAsync(2);
    }

    [TestMethod]
    public void A_grouped_export_is_found_by_its_exported_name()
    {
        var story = PortableStories.Compose<Button>(typeof(ButtonStories), "Large");

        Assert.AreEqual("controls-button--large", story.Id);
        Assert.AreEqual(Size.Large, story.Args.Size);
    }
}
