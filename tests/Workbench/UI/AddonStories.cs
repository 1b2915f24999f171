using StoryGen.Workbench.Running;

namespace WorkbenchSpecs;

[Stories("Panels/Accessibility")]
public static partial class AccessibilityStories
{
    private static Meta<AccessibilityPanel> Meta => new();

    public static Story<AccessibilityPanel> Violations =>
        Meta.Story(
                new()
                {
                    Args =
                    {
                        Report = new()
                        {
                            Engine = "axe-core",
                            Passes = 12,
                            Violations =
                            [
                                new(
                                    "button-name",
                                    "critical",
                                    "Buttons need a name",
                                    "https://rules.example/button-name",
                                    [new("#save", "<button id=\"save\"></button>", "Give it text.")]
                                ),
                            ],
                            Incomplete =
                            [
                                new(
                                    "color-contrast",
                                    null,
                                    "Text needs contrast",
                                    "javascript:void(0)",
                                    [new("h1", "<h1>Title</h1>", null)]
                                ),
                            ],
                        },
                    },
                }
            )
            .Test("shows markup as text, and links only to the web", async t =>
            {
                await t.Expect(t.Canvas.GetByText("<button id=\"save\"></button>")).ToBeVisibleAsync();
                await t.Expect(t.Canvas.Locator("a")).ToHaveTextAsync(["How to fix button-name"]);
            });
}

[Stories("Panels/Visual")]
public static partial class VisualStories
{
    private static readonly Comparison Markup = new("markup", "open", "changed", "1 line differs.", "open.txt")
    {
        CandidatePath = "open.new.txt",
        Difference = " <p>\n-Old\n+New",
    };

    private static Meta<VisualPanel> Meta => new() { Args = { OnAccept = Fn() } };

    public static Story<VisualPanel> Changed =>
        Meta.Story(
                new() { Args = { Comparisons = [new("aria", null, "matched", "It matches.", "story.txt"), Markup] } }
            )
            .Test("offers to accept only what has a candidate", async t =>
            {
                await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Accept" }).ClickAsync();
                await t.Expect(t.Args.OnAccept).ToHaveBeenLastCalledWithAsync(new List<Comparison> { Markup });
            });
}
