namespace Specs;

/// <summary>The examples of docs/visual-tests.md.</summary>
[Stories("Examples/Visual")]
public static partial class VisualStories
{
    private static Meta<Counter> Meta => new()
    {
        Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.Screenshot | Snapshots.Aria, Mask = ["time"] } },
    };

    public static Story<Counter> Default => Meta.Story()
        .Test("counts", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
            await t.Expect(t.Canvas).ToMatchScreenshotAsync("hovered", new() { KeepPointer = true });
            await t.Expect(t.Canvas).ToMatchMarkupBaselineAsync("after one click");
            await t.Expect(t.Page).ToMatchAriaBaselineAsync("after one click");
        });
}
