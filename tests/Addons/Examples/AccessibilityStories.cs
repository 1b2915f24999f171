namespace Specs;

/// <summary>The examples of docs/accessibility.md.</summary>
[Stories("Examples/Accessibility")]
public static partial class AccessibilityStories
{
    private static Meta<Counter> Meta => new()
    {
        Parameters = { ["a11y"] = new AccessibilityOptions { Tags = ["wcag2a", "wcag2aa"], Exclude = [".advert"] } },
    };

    public static Story<Counter> Unnamed => Meta.Story(new()
    {
        Args = { Label = "" },
        Parameters = { ["a11y"] = new AccessibilityOptions { Mode = AccessibilityMode.Todo } },
    });
}
