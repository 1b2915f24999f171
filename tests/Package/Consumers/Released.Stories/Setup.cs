namespace Released.Stories;

internal static class Setup
{
    [Preview]
    public static Preview Project => new()
    {
        Addons = [new AccessibilityAddon(), new VisualAddon { FailOnOrphans = true }, new Currency()],
        Globals = { ["theme"] = "light" },
    };

    private sealed class Currency : IStoryAddon
    {
        public Preview Annotations => new() { Parameters = { ["currency"] = "EUR" } };
    }
}
