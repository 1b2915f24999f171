namespace Fixture;

internal static class Setup
{
    [Preview]
    public static Preview Project => new()
    {
        Stylesheets = ["fixture.css"],
        Globals = { ["theme"] = "light" },
        Parameters =
        {
            ["globalTypes"] = new { theme = new[] { "light", "dark" } },
            ["a11y"] = new AccessibilityOptions { Mode = AccessibilityMode.Off },
            ["visual"] = new VisualOptions { Take = Snapshots.None },
        },
        Addons = [new AccessibilityAddon(), new VisualAddon { Directory = Environment.GetEnvironmentVariable("FIXTURE_BASELINES") }],
        Decorators = [(story, t) => Wrap<Theme>(new() { ["Name"] = t.Globals["theme"] })(story, t)],
    };
}
