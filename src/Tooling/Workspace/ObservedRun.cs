using System.ComponentModel;
using StoryGen.Running;
using StoryGen.Stories;

namespace StoryGen.Tooling;

/// <summary>For tools: a run in Playwright's browser, which can be watched and held.</summary>
[Experimental(StoryWorkspace.DiagnosticId)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ObservedRun
{
    private const int MaxSteps = 5000;

    private readonly ObservedRunOptions _options;
    private readonly ConcurrentQueue<RunStep> _steps = new();
    private volatile RunJournal? _journal;
    private volatile RunResult? _result;
    private volatile StoryRun? _run;
    private volatile bool _isTakenOver;
    private int _stops;

    internal ObservedRun(
        StoryWorkspace workspace,
        StoryEntry entry,
        ObservedRunOptions options,
        CancellationToken cancellationToken
    )
    {
        _options = options;
        Completion = Detached.Run(async () => _result = await RunAsync(workspace, entry, cancellationToken));
    }

    /// <summary>Completes when the run has ended. It never fails.</summary>
    public Task Completion { get; }

    /// <summary>The steps so far.</summary>
    public IReadOnlyList<LoggedStep> Steps => LoggedStep.Of(_steps);

    /// <summary>What has gone wrong so far, in order.</summary>
    public IReadOnlyList<Exception> Errors => _result?.Errors ?? _journal?.Errors.All ?? [];

    /// <summary>The findings so far, each after the name of its kind.</summary>
    public IReadOnlyList<string> Findings => [.. _journal?.Findings.All.Select(finding => finding.ToString()) ?? []];

    /// <summary>The story's args as they are now. Null until the run has set them up.</summary>
    public IReadOnlyDictionary<string, object?>? Args => _run?.Context?.Args.AsDictionary();

    /// <summary>Why the run was skipped, if it was.</summary>
    public string? SkipReason => _result?.SkipReason;

    /// <summary>The paths of the files that the ended run left, by their names.</summary>
    public IReadOnlyDictionary<string, string> Attachments =>
        (_result?.Attachments ?? []).DistinctBy(file => file.Name).ToDictionary(file => file.Name, file => file.Path);

    /// <summary>What the browser's console, the components' loggers and the test have written.</summary>
    public IReadOnlyList<string> Output =>
        _journal?.Log is { } log ? [.. log.Console.ToArray(), .. log.Logger.ToArray(), .. log.Output] : [];

    /// <summary>
    /// Uses a run that a callback is holding, as a person would. It then has no result: it ends cut short, and its page
    /// is not used again.
    /// </summary>
    public Task TakeOverAsync(Func<StoryContext, Task> use) =>
        Detached.Run(async () =>
        {
            if (_run is not { Context: { } t, Lease.Page: { } page })
            {
                throw new StoryException("The run failed before it showed anything.");
            }

            _isTakenOver = true;
            page.PreventReuse("a tool took the page over");
            using var scope = RunScope.Enter(_run.Journal);
            await page.Own.UseAsync(_ => use(t));
        });

    private async Task<RunResult> RunAsync(
        StoryWorkspace workspace,
        StoryEntry entry,
        CancellationToken cancellationToken
    )
    {
        try
        {
            var story = workspace.Resolve(entry, _options.Overrides);
            if (story.Skip is { } reason)
            {
                return RunResult.Skipped(entry, reason);
            }

            await using var run = _run = await workspace.Session.StartAsync(
                new(story)
                {
                    Observers = [new Observer(this)],
                    ResultsDirectory = _options.ResultsDirectory,
                    Timeout = _options.Timeout,
                    CancellationToken = cancellationToken,
                }
            );
            await PlayAsync(run);
            return (await run.FinishAsync()).AsReported;
        }
        catch (Exception error)
        {
            return RunResult.NotStarted(entry, error);
        }
        finally
        {
            Warnings.ShowNew(Console.Error.WriteLine);
        }
    }

    private async Task PlayAsync(StoryRun run)
    {
        // With a gate, every step knows its source line.
        run.Journal.Log.Gate = HoldAsync;
        await run.PlayAsync();
        if (_options.AfterPlay is { } afterPlay)
        {
            await UsePageAsync(afterPlay).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (_isTakenOver)
        {
            // Addons must not judge such a page, or make it a baseline.
            run.Journal.Errors.AbortUnlessAborted(
                new StoryException("The page was taken over, so the run has no result.")
            );
        }
    }

    private Task UsePageAsync(Func<IPage, Task> use) => Detached.Run(() => _run!.Lease.Page!.Own.UseAsync(use));

    private void OnChanged(RunStep step)
    {
        if (step.State == StepState.Running && _steps.Count < MaxSteps)
        {
            _steps.Enqueue(step);
        }

        _options.Changed?.Invoke();
    }

    private Task HoldAsync(RunStep step) =>
        step.Kind != StepKind.Step
        && _options.BeforeStep is { } beforeStep
        && Interlocked.Increment(ref _stops) is var stop
            ? UsePageAsync(page => beforeStep(page, stop - 1))
            : Task.CompletedTask;

    private sealed class Observer(ObservedRun run) : IRunObserver
    {
        public void OnStarting(StoryInstance instance)
        {
            run._journal = instance.Journal;
            instance.Journal.Log.Changed += run.OnChanged;
            instance.Journal.Findings.Changed += run._options.Changed;
        }
    }
}
