using System.ComponentModel;
using System.Runtime.ExceptionServices;
using StoryGen.Report;
using StoryGen.Running;
using StoryGen.Settings;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Infrastructure;

/// <summary>For generated code: runs an index entry as a test.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StoryTestRunner
{
    private const int TestsFailed = 2;

    private static readonly ConcurrentDictionary<(StorySession, Shard), HashSet<string>> Shards = new();

    /// <summary>Runs one entry of a class, and throws if it fails.</summary>
    public static async Task RunAsync(StoryClass stories, int entry, TestBinding test)
    {
        var session = StorySession.For(stories.Type.Assembly);
        if (Variables.Shard is { } shard && !Shards.GetOrAdd((session, shard), _ => shard.Select(TestIds(session))).Contains(stories.Entries[entry].Id))
        {
            test.Skip($"Not in shard {shard}.");
            return;
        }

        ChangedRun.Explain(session.Assembly, stories.Entries[entry], test);
        var result = await RunAsync(session, stories, stories.Entries[entry], test).ConfigureAwait(false);
        session.Publish(result.AsReported);
        if (result.Inconclusive is { } inconclusive)
        {
            ExceptionDispatchInfo.Throw(inconclusive);
        }

        foreach (var line in result.Findings.Select(finding => $"Finding. {finding}").Concat(result.Log.Output))
        {
            test.WriteLine(line);
        }

        foreach (var attachment in result.Attachments)
        {
            test.Attach(attachment.Path);
        }

        if (result.SkipReason is { } reason)
        {
            test.Skip(reason);
        }
        else if (result.Failed)
        {
            throw session.Explain(result);
        }
    }

    /// <summary>Closes the browser and the host, and throws if anything failed outside a test.</summary>
    public static Task FinishAsync() => FinishAndWarnAsync(CostSummary.Print);

    /// <summary>The same, with a way to show what has made the run slow.</summary>
    public static Task FinishAndWarnAsync(Action<string> warn) =>
        StorySession.FinishAllOrThrowAsync(warn, "MSTest lists this under whichever test ran last, which is not at fault.");

    /// <summary>The same, failing the whole run in place of throwing, so that no test result shows it.</summary>
    /// <param name="reportError">Shows a message as an error of the run.</param>
    public static async Task FinishAsync(Action<string> reportError)
    {
        foreach (var problem in await StorySession.FinishAllAsync(CostSummary.Print).ConfigureAwait(false))
        {
            reportError(problem);

            // With Microsoft.Testing.Platform, dotnet test drops such messages. It shows the error stream, which MSTest has taken from Console.
            if (Environment.GetCommandLineArgs().Contains("--dotnet-test-pipe"))
            {
                await using var errors = new StreamWriter(Console.OpenStandardError());
                await errors.WriteLineAsync(problem).ConfigureAwait(false);
            }

            // VSTest fails a run that has such a message. Microsoft.Testing.Platform goes by the exit code.
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Environment.ExitCode = Environment.ExitCode == 0 ? TestsFailed : Environment.ExitCode;
        }
    }

    private static IEnumerable<string> TestIds(StorySession session) =>
        StoryIndex.Of(session.Assembly).Where(entry => entry.Tags.Contains("test")).Select(entry => entry.Id);

    private static async Task<RunResult> RunAsync(StorySession session, StoryClass stories, StoryEntry entry, TestBinding test)
    {
        try
        {
            // First, so that the browser and the host start while the story is evaluated.
            var pool = session.Pool;
            var story = session.Resolve(stories, entry);
            if (story.Skip is { } reason)
            {
                return RunResult.Skipped(entry, reason);
            }

            var result = await RunOnceAsync(session, pool, session.Instantiate(story, test.ResultsDirectory), test);
            if (result.Interruption is not { } cause || test.CancellationToken.IsCancellationRequested)
            {
                return result;
            }

            // Every test that shared the browser is here now. In a browser of its own, only a guilty one fails again.
            await using var alone = session.CreatePool();
            var again = session.Instantiate(session.Resolve(stories, entry), test.ResultsDirectory);
            again.Journal.Log.Output.Enqueue($"This is a second try. The first was cut short: {cause}.");
            return await RunOnceAsync(session, alone, again, test);
        }
        catch (Exception error)
        {
            return RunResult.NotStarted(entry, error is TypeInitializationException { InnerException: { } cause } ? cause : error);
        }
    }

    private static async Task<RunResult> RunOnceAsync(StorySession session, StagePool pool, StoryInstance instance, TestBinding test) =>
        await (await BrowserRun.RentAsync(session, pool, instance, timeout: null, test.CancellationToken)).TestAsync(test.CancellationToken);
}
