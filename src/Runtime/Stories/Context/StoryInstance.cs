using StoryGen.Settings;

namespace StoryGen.Stories;

/// <summary>One run's own copy of what a story declares, which its hooks and play may change.</summary>
internal sealed class StoryInstance
{
    public StoryInstance(ResolvedStory story, RunJournal journal, string projectDirectory)
    {
        (Story, Journal, ProjectDirectory) = (story, journal, projectDirectory);
        Globals = new(story.Globals);
        Navigations = new(journal);
        Args = story.CreateArgs();
        BindSpies();
    }

    public ResolvedStory Story { get; }

    public RunJournal Journal { get; }

    public string ProjectDirectory { get; }

    public bool IsPortable { get; init; }

    /// <summary>What the container of a story that is shown alone was made from, once it has been.</summary>
    public IServiceCollection? Registrations { get; set; }

    public Args Args { get; }

    public Dictionary<string, object?> Globals { get; }

    public Dictionary<string, object?> Loaded { get; } = [];

    public ConcurrentStack<Func<Task>> Cleanups { get; } = new();

    public NavigationSpies Navigations { get; }

    public Viewport Viewport =>
        Globals.GetValueOrDefault(ResolvedStory.ViewportGlobal) switch
        {
            null => BrowserSettings.Current.DefaultViewport,
            Viewport { Width: > 0, Height: > 0 } viewport => viewport,
            var other => throw new StoryException(
                $"The viewport is {ValueText.Of(other)}. Set it to a size in pixels, such as new Viewport(375, 667)."
            ),
        };

    public void BindSpies()
    {
        foreach (var (name, value) in Args.Snapshot())
        {
            if (value is Spy spy)
            {
                Args[name] = spy.In(Journal, name);
            }
        }
    }
}
