using Microsoft.Playwright;
using StoryGen.Infrastructure;
using StoryGen.Running;
using StoryGen.Stages;
using StoryGen.Stories;
using StoryGen.Testing;

namespace Specs;

/// <summary>Runs stories from hand-written tests, to look at what generated tests only pass or fail.</summary>
internal static class Runs
{
    public static StorySession Session => TestSession.For(typeof(Runs).Assembly).Runs;

    public static IReadOnlyList<StoryEntry> Entries => StoryIndex.Of(typeof(Runs).Assembly);

    public static IEnumerable<StoryEntry> Tagged(string tag) => Entries.Where(entry => entry.Tags.Contains(tag));

    public static ResolvedStory Resolve(string id, Annotations? overrides = null)
    {
        var (stories, index) = Find(id);
        return Session.Resolve(stories, stories.Entries[index], overrides);
    }

    /// <summary>Exactly as a generated test does, but on a <see cref="TestClock"/>.</summary>
    public static async Task<Outcome> AsTestAsync(string id, CancellationToken cancellationToken = default)
    {
        var (stories, index) = Find(id);
        var outcome = new Outcome();
        var clock = new TestClock(hurries: stories.Entries[index].Tags.Contains("waits-in-vain"));
        try
        {
            await StoryTestRunner.RunAsync(
                stories,
                index,
                new(null, outcome.Files.Add, outcome.Lines.Add, reason => outcome.Skipped = reason, cancellationToken)
                {
                    Clock = clock,
                    Warn = ShowWarning,
                }
            );
        }
        catch (StoryFailedException failure)
        {
            outcome.Failure = failure;
        }

        return outcome;

        // Only one test is told, whichever comes first, so any but a spec's own must fail it.
        void ShowWarning(string text) =>
            outcome.Warnings.Add(
                text.Contains("a spec is running", StringComparison.Ordinal)
                    ? text
                    : throw new AssertFailedException(text)
            );
    }

    /// <summary>On a given pool, with a last level of annotations.</summary>
    public static async Task<(RunResult Result, StagePage Page)> OnAsync(
        StagePool pool,
        string id,
        Annotations? overrides = null,
        DecoratorTraces? traces = null
    )
    {
        var stages = traces is null ? Session.StagesIn(pool) : new PooledStages(Session, pool, traces);
        await using var run = await Session.StartAsync(new(Resolve(id, overrides)) { Stages = stages });
        await run.PlayAsync();
        return (await run.FinishAsync(), ((PooledStages.Lease)run.Lease).StagePage);
    }

    public static async Task<StagePage> RentAsync(StagePool pool, CancellationToken cancellationToken = default) =>
        await pool.RentAsync(
            await (await Session.Providers).ForAsync(
                Entries
                    .Where(entry => entry.Tags.Contains("test"))
                    .Select(entry => Resolve(entry.Id))
                    .First(story => story.Mode == StoryMode.Interactive)
            ),
            PageSetup.Default,
            cancellationToken
        );

    /// <summary>Stands for a person's browser.</summary>
    public static async Task<IBrowser> BrowserAsync()
    {
        var page = await RentAsync(Session.Pool);
        Session.Pool.Return(page);
        return page.Warm.Process.Browser;
    }

    public static void Passed(RunResult result)
    {
        if (result.Failed)
        {
            throw TestSession.For(typeof(Runs).Assembly).Explain(result);
        }
    }

    private static (StoryClass Stories, int Index) Find(string id) =>
        Session
            .Project.GetClasses()
            .SelectMany(stories =>
                stories.Entries.Index().Where(entry => entry.Item.Id == id).Select(entry => (stories, entry.Index))
            )
            .Single();
}

internal sealed class Outcome
{
    public StoryFailedException? Failure { get; set; }

    public string? Skipped { get; set; }

    public List<string> Files { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<string> Lines { get; } = [];

    public string Message => Failure?.Message ?? throw new AssertFailedException("The story passed, and must fail.");
}
