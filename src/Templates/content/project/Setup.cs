namespace Company.Stories1;

internal static class Setup
{
    // What all stories share. Your app's Program.cs and App.razor do not run, so list here what components need of them.
    [Preview]
    public static Preview Project => new()
    {
        // A redirect, a missing image, a logged error and the like fail a story, unless it has them in Allow.
        Strict = true,

        // Such as "app.css" or "_content/MyLibrary/theme.css". Scoped CSS loads by itself.
        Stylesheets = [],
        Services = services => services.AddSingleton(TimeProvider.System),
        Addons = [new AccessibilityAddon(), new VisualAddon()],

        // For visual tests of all stories, change None to Screenshot and run dotnet test -e STORYGEN_UPDATE=1 once.
        // Then commit the __baselines__ folders.
        Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.None } },
    };
}
