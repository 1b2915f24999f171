namespace Shop.Stories;

internal static class Setup
{
    [Preview]
    public static Preview Project => new() { App = StoryApp.From<App>(), Services = s => s.AddSingleton<TimeProvider, Clock>() };
}
