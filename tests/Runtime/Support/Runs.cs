using StoryGen.Infrastructure;
using StoryGen.Report;
using StoryGen.Running;
using StoryGen.Stages;

namespace Specs;

/// <summary>Runs stories from hand-written tests, to look at what generated tests only pass or fail.</summary>
internal static class Runs
{
    public static StorySession Session => StorySession.For(typeof(Runs).Assembly);

    public static IEnumerable<StoryEntry> Tagged(string tag) => StoryIndex.Of(typeof(Runs).Assembly).Where(entry => entry.Tags.Contains(tag));

    /// <summary>Exactly as a generated test does.</summary>
    public static async Task<Outcome> AsTestAsync(string id, CancellationToken cancellationToken = default)
    {
        var (stories, index) = Find(id);
        var outcome = new Outcome();
        try
        {
            await StoryTestRunner.RunAsync(stories, index, new(null, outcome.Files.Add, outcome.Lines.Add, reason => outcome.Skipped = reason, cancellationToken));
        }
        catch (StoryFailedException failure)
        {
            outcome.Failure = failure;
        }

        return outcome;
    }

    /// <summary>On a given pool, with a last level of annotations.</summary>
    public static async Task<(RunResult Result, StagePage Page)> OnAsync(StagePool pool, string id, Annotations? overrides = null, Rehearsal? rehearsal = null)
    {
        var (stories, index) = Find(id);
        var instance = Session.Instantiate(Session.Resolve(stories, stories.Entries[index], overrides));
        var rented = await BrowserRun.RentAsync(Session, pool, instance, timeout: null, CancellationToken.None);
        return (await (rehearsal is null ? rented : new(pool, rehearsal, rented.Page, rented.Run)).TestAsync(CancellationToken.None), rented.Page);
    }

    public static void Passed(RunResult result)
    {
        if (result.Failed)
        {
            throw Session.Explain(result);
        }
    }

    private static (StoryClass Stories, int Index) Find(string id) => Session.Project.GetClasses()
        .SelectMany(stories => stories.Entries.Index().Where(entry => entry.Item.Id == id).Select(entry => (stories, entry.Index))).Single();
}

internal sealed class Outcome
{
    public StoryFailedException? Failure { get; set; }

    public string? Skipped { get; set; }

    public List<string> Files { get; } = [];

    public List<string> Lines { get; } = [];

    public string Message => Failure?.Message ?? throw new AssertFailedException("The story passed, and must fail.");
}
