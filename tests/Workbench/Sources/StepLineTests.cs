using StoryGen.Workbench.Sources;

namespace WorkbenchSpecs;

[TestClass]
public sealed class StepLineTests
{
    [TestMethod]
    public void Steps_are_found_in_their_own_play_and_test_after_an_edit()
    {
        var lines = new StepLines(
            """
            // A new line.
            public static Story<Counter> Default => Meta.Story(new() { Play = t => t.Canvas.HoverAsync() })
                .Test("other", t => t.Canvas.ClickAsync())
                .Test("counts", async t =>
                {
                    await t.StepAsync("Click", async () =>
                    {
                        await t.Canvas.GetByText("a.b(").ClickAsync();
                    });
                    await t.Page.Keyboard.PressAsync("Tab");
                    await t.Expect(t.Canvas).Not.ToHaveTextAsync("2");
                });

            public static Story<Counter> Next => Meta.Story(new() { Play = t => t.Canvas.FocusAsync() });
            """.Split('\n'),
            new()
            {
                Id = "a--default:counts",
                Title = "A",
                Name = "counts",
                DisplayName = "",
                ExportName = "Default",
                ImportPath = "",
                Line = 1,
                Tags = ["test-fn"],
                Binding = null!,
            }
        );

        int?[] found =
        [
            lines.Find("Canvas.Hover()", isNamedStep: false),
            lines.Find("Click", isNamedStep: true),
            lines.Find("Canvas.GetByText(\"a.b(\").Click()", isNamedStep: false),
            lines.Find("Canvas.GetByText(\"a.b(\").Click()", isNamedStep: false),
            lines.Find("Page.KeyboardPress(\"Tab\")", isNamedStep: false),
            lines.Find(
                "Expect(Canvas).Not.ToHaveTextAsync(\"2\") (while a click handler had not ended)",
                isNamedStep: false
            ),
            lines.Find("Canvas.Focus()", isNamedStep: false),
            lines.Find("Check accessibility", isNamedStep: true),
        ];

        CollectionAssert.AreEqual(new int?[] { 2, 6, 8, 8, 10, 11, null, null }, found);
    }
}
