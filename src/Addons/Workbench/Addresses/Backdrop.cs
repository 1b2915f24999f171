using StoryGen.Tooling;

namespace StoryGen.Workbench.Addresses;

/// <summary>The two globals that change the frame and not the story: its size and its background.</summary>
internal sealed class Backdrop
{
    public const string ViewportName = "viewport";
    public const string BackgroundName = "backgrounds";

    // Storybook's names, so that its addresses work.
    private static readonly Choice<Viewport>[] Viewports =
    [
        new("mobile1", "Small mobile", new(320, 568)),
        new("mobile2", "Large mobile", new(414, 896)),
        new("tablet", "Tablet", new(834, 1112)),
        new("desktop", "Desktop", new(1280, 1024)),
    ];

    private static readonly Choice<string>[] Backgrounds =
    [
        new("light", "Light", "#f8f8f8"),
        new("dark", "Dark", "#333333"),
    ];

    public Backdrop(StoryDescription story, Assignments globals, List<string> problems)
    {
        Viewport = Pick(story, ViewportName, Viewports, globals, problems);
        Background = Pick(story, BackgroundName, Backgrounds, globals, problems);
    }

    public Picker<Viewport> Viewport { get; }

    public Picker<string> Background { get; }

    public static bool Owns(string global) => global is ViewportName or BackgroundName;

    private static Picker<T> Pick<T>(
        StoryDescription story,
        string name,
        Choice<T>[] standard,
        Assignments globals,
        List<string> problems
    )
        where T : class
    {
        var listed =
            (story.Parameters.GetValueOrDefault(name) as Dictionary<string, object?>)?.GetValueOrDefault("options")
            as Dictionary<string, object?>;
        List<Choice<T>> choices =
        [
            .. listed
                ?.Where(option => option.Value is T)
                .Select(option => new Choice<T>(option.Key, option.Key, (T)option.Value!))
                ?? standard,
        ];
        var declared = story.Globals.GetValueOrDefault(name);
        var chosen = choices.Find(choice => choice.Key.Equals(declared) || choice.Value.Equals(declared));
        if (chosen is null && declared is T own)
        {
            choices.Insert(0, chosen = new("story", "The story's", own));
        }

        var isPinned = story.PinnedGlobals.Contains(name);
        if (
            !isPinned
            && globals.All.LastOrDefault(global => global.Name == name && global.Path is "" or ".value") is { } asked
        )
        {
            chosen = choices.Find(choice => choice.Key == asked.Value?.Text);
            if (chosen is null && asked.Value?.Text is { } unknown)
            {
                problems.Add(
                    $"The global \"{name}\" cannot be \"{unknown}\". "
                        + $"Choose from {string.Join(", ", choices.Select(choice => choice.Key))}."
                );
            }
        }

        return new(choices, chosen, isPinned);
    }
}
