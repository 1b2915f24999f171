internal static class Setup
{
    [Preview]
    public static Preview Project => new() { App = StoryApp.From<BrowserApp.Root>() };
}
