using System.ComponentModel;
using System.Runtime.ExceptionServices;
using StoryGen.Report;
using StoryGen.Running;
using StoryGen.Stories;
using StoryGen.Testing;

namespace StoryGen.Infrastructure;

/// <summary>For generated code: runs an index entry as a test.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StoryTestRunner
{
    private const int TestsFailed = 2;

    /// <summary>Runs one entry of a class, and throws if it fails.</summary>
    public static async Task RunAsync(StoryClass stories, int entry, TestBinding test)
    {
        var (id, project) = (stories.Entries[entry].Id, stories.Type.Assembly);
        var (session, filters) = (TestSession.For(project), TestFilters.For(project));
        if (filters.WhySkipped(id) is { } filtered)
        {
            test.Skip(filtered);
            return;
        }

        foreach (var filter in filters)
        {
            filter.Explain(id, test);
        }

        var result = await RunAsync(session, stories, stories.Entries[entry], test).ConfigureAwait(false);
        Warnings.ShowNew(test.Warn ?? CostSummary.Print);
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
        TestSession.FinishAllOrThrowAsync(
            warn,
            "MSTest lists this under whichever test ran last, which is not at fault."
        );

    /// <summary>The same, failing the whole run in place of throwing, so that no test result shows it.</summary>
    /// <param name="reportError">Shows a message as an error of the run.</param>
    public static async Task FinishAsync(Action<string> reportError)
    {
        foreach (var problem in await TestSession.FinishAllAsync(CostSummary.Print).ConfigureAwait(false))
        {
            reportError(problem);

            // With Microsoft.Testing.Platform, dotnet test drops such messages. It shows the error stream, which MSTest
            // has taken from Console.
            if (Environment.GetCommandLineArgs().Contains("--dotnet-test-pipe"))
            {
                await using var errors = new StreamWriter(Console.OpenStandardError());
                await errors.WriteLineAsync(problem).ConfigureAwait(false);
            }

            // VSTest fails a run that has such a message. Microsoft.Testing.Platform goes by the exit code.
            AppDomain.CurrentDomain.ProcessExit += (_, _) =>
                Environment.ExitCode = Environment.ExitCode == 0 ? TestsFailed : Environment.ExitCode;
        }
    }

    private static async Task<RunResult> RunAsync(
        TestSession session,
        StoryClass stories,
        StoryEntry entry,
        TestBinding test
    )
    {
        var runs = session.Runs;
        try
        {
            // First, so that the browser and the host start while the story is evaluated.
            _ = runs.Pool;
            var request = new RunRequest(runs.Resolve(stories, entry))
            {
                Observers = session.Observers,
                ResultsDirectory = test.ResultsDirectory,
                Clock = test.Clock,
                CancellationToken = test.CancellationToken,
            };
            if (request.Story.Skip is { } reason)
            {
                return WithoutRun(session, RunResult.Skipped(entry, reason));
            }

            var result = await runs.TestAsync(request);
            if (!result.WasInterrupted || test.CancellationToken.IsCancellationRequested)
            {
                return result;
            }

            // Every test that shared the browser is here now. In a browser of its own, only the one that killed it
            // fails again.
            await using var alone = runs.CreatePool();
            return await runs.TestAsync(
                request with
                {
                    Story = runs.Resolve(stories, entry),
                    Stages = runs.StagesIn(alone),
                    Observers = [new SecondTry(), .. session.Observers],
                }
            );
        }
        catch (Exception error)
        {
            return WithoutRun(session, RunResult.NotStarted(entry, error));
        }
    }

    private static RunResult WithoutRun(TestSession session, RunResult result)
    {
        foreach (var observer in session.Observers)
        {
            observer.OnEnded(result);
        }

        return result;
    }

    private sealed class SecondTry : IRunObserver
    {
        public void OnStarting(StoryInstance instance) =>
            instance.Journal.Log.Output.Enqueue(
                "This is a second try. The first was cut short: the browser or Playwright's driver ended."
            );
    }
}
