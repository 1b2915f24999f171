using Microsoft.Playwright;
using StoryGen.Addons;
using StoryGen.Visual;

namespace StoryGen;

/// <summary>
/// Compares each story after its play with a baseline. See <see cref="VisualOptions"/> for its settings.
/// </summary>
public sealed class VisualAddon : IStoryAddon
{
    private readonly Orphans _orphans = new();

    /// <summary>
    /// A folder for all baselines, absolute or relative to the project. By default they are beside each story file.
    /// </summary>
    public string? Directory { get; init; }

    /// <summary>
    /// True fails the test run if there are baselines that nothing uses. Otherwise they are only listed.
    /// </summary>
    public bool FailOnOrphans { get; init; }

    Preview IStoryAddon.Annotations =>
        new()
        {
            Loaders = [Begin],
            AfterEach = EndAsync,
            AfterAll = () => _orphans.ReportAsync(FailOnOrphans),
        };

    Task IStoryAddon.PreparePageAsync(IPage page) => StillPage.PrepareAsync(page);

    private Task Begin(StoryContext t)
    {
        VisualRun.Begin(t, new(t.ProjectDirectory, Directory));
        return Task.CompletedTask;
    }

    private async Task EndAsync(StoryContext t)
    {
        if (!t.HasPage || t.WasCutShort)
        {
            return;
        }

        var run = VisualRun.Of(t);
        _orphans.Watch(run.Store, t.StoriesType.Assembly);
        await TakeOwnSnapshotsAsync(t);
        if (!t.HasFailed && !t.IsPortable && !t.IsInspected())
        {
            _orphans.Passed(t.Entry, await StillPage.PlatformOfAsync(t.Page), run.Used);
        }
    }

    private static async Task TakeOwnSnapshotsAsync(StoryContext t)
    {
        var settings = VisualSettings.Of(t);

        // A hand-written test goes on from the story, so what it leaves is no longer the story.
        if ((t.IsPortable && !t.IsInspected()) || (t.Entry.Tags.Contains("test-fn") && !settings.IncludeTests))
        {
            return;
        }

        List<Exception> failures = [];
        foreach (var kind in SnapshotKind.All.Where(kind => settings.Take.HasFlag(kind.Flag)))
        {
            try
            {
                await t.StepAsync($"Compare the {kind.Noun}", () =>
                    new SnapshotCheck(t, kind, name: null, target: null, settings).RunAsync()
                );
            }
            catch (ExpectationException failure)
            {
                failures.Add(failure);
            }
        }

        if (failures.Count > 0)
        {
            throw new AggregateException(failures);
        }
    }
}
