namespace Fixture;

internal static class Setup
{
    [Preview]
    public static Preview Project => new()
    {
        Stylesheets = ["fixture.css"],
        Globals = { ["theme"] = "light" },
        Parameters = { ["globalTypes"] = new { theme = new[] { "light", "dark" } } },
        Decorators = [(story, t) => Wrap<Theme>(new() { ["Name"] = t.Globals["theme"] })(story, t)],
    };
}
