namespace Kiosk.Stories;

public static class Setup
{
    [Preview]
    public static Preview Project => new()
    {
        App = StoryApp.From<App>(),
        Addons = [new StampAddon(), new VisualAddon()],
        Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.Markup } },
    };
}
