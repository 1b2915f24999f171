using StoryGen.Running;

namespace Specs;

/// <summary>A base for specs whose baselines are in a temporary folder.</summary>
public abstract class VisualSpec : TemporaryFolder
{
    private protected string[] Candidates =>
        [.. Files.Where(file => file.Contains(".received.", StringComparison.Ordinal))];

    private protected string[] Baselines => [.. Files.Except(Candidates)];

    private IEnumerable<string> Files =>
        Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal);

    private protected static StoryOptions<Counter> Showing(
        string markup,
        VisualOptions? options = null,
        Func<StoryContext<Counter>, Task>? play = null
    ) =>
        new()
        {
            Render = Html(markup),
            Parameters = { ["visual"] = options ?? new() },
            Play = play,
        };

    private protected Task<RunResult> ShootAsync(
        StoryOptions<Counter>? story = null,
        string id = Plain,
        VisualAddon? addon = null,
        bool isPortable = false
    ) =>
        RunAsync(
            [addon ?? new() { Directory = Folder }],
            story,
            id,
            new()
            {
                Viewport = new(400, 300),
                Parameters = { ["visual"] = new VisualOptions { StillFor = TimeSpan.Zero } },
            },
            isPortable
        );

    /// <summary>Makes the story's baselines, by running it and accepting its candidates as a person would.</summary>
    private protected async Task AcceptAsync(
        StoryOptions<Counter>? story = null,
        string id = Plain,
        bool isPortable = false
    )
    {
        (await ShootAsync(story, id, isPortable: isPortable)).FailedWith("Candidate: ");
        foreach (var candidate in Candidates)
        {
            File.Move(candidate, candidate.Replace(".received.", ".", StringComparison.Ordinal), overwrite: true);
        }
    }
}
