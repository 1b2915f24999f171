namespace Company.Stories1;

internal static class Setup
{
    // What all stories share.
    [Preview]
    public static Preview Project => new()
    {
        // A redirect, a missing image, a logged error and the like fail a story, unless it has them in Allow.
        Strict = true,

        // So that dates show the same on every machine. It reaches the browser and TimeProvider, but not DateTime.Now.
        TimeZone = "UTC",

#if (HasApp)
        // The app's Program.cs really runs. In the sandbox no connection leaves, and each test has its own copy of the databases.
        App = StoryApp.From("APP-NAME").InSandbox(),
#else
        // Set App to give stories your app's services and looks, or list them here. Scoped CSS loads by itself.
        Stylesheets = [],
        Services = services => services.AddSingleton(TimeProvider.System),
#endif
        Addons = [new AccessibilityAddon(), new VisualAddon()],

        // For visual tests of all stories, change None to Screenshot and run dotnet test -e STORYGEN_UPDATE=1 once.
        // Then commit the __baselines__ folders.
        Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.None } },
    };
}
