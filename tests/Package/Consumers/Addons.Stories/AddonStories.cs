namespace Addons.Stories;

[Stories("Button")]
public static partial class AddonStories
{
    [Preview]
    public static Preview Project => new() { Addons = [new AccessibilityAddon(), new VisualAddon { FailOnOrphans = true }] };

    private static Meta<Button> Meta => new();

    public static Story<Button> First => Meta.Story(new() { Args = { Label = Environment.GetEnvironmentVariable("FIRST_LABEL") ?? "Save" } });

    public static Story<Button> Second => Meta.Story(new() { Args = { Label = "Send" } });
}
