using System.ComponentModel;
using StoryGen.Browser;
using StoryGen.Report;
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
    private volatile BrowserRun? _rented;
    private volatile bool _isTakenOver;
    private int _stops;

    internal ObservedRun(StoryWorkspace workspace, StoryEntry entry, ObservedRunOptions options, CancellationToken cancellationToken)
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
    public IReadOnlyDictionary<string, object?>? Args => _rented?.Run.Context?.Args.AsDictionary();

    /// <summary>Why the run was skipped, if it was.</summary>
    public string? SkipReason => _result?.SkipReason;

    /// <summary>The paths of the files that the ended run left, by their names.</summary>
    public IReadOnlyDictionary<string, string> Attachments => (_result?.Attachments ?? []).DistinctBy(file => file.Name).ToDictionary(file => file.Name, file => file.Path);

    /// <summary>What the browser's console, the components' loggers and the test have written.</summary>
    public IReadOnlyList<string> Output => _journal?.Log is { } log ? [.. log.Console.ToArray(), .. log.Logger.ToArray(), .. log.Output] : [];

    /// <summary>Uses a run that a callback is holding, as a person would. It then has no result: it ends cut short, and its page is not used again.</summary>
    public Task TakeOverAsync(Func<StoryContext, Task> use) => UnobservedAsync(() =>
    {
        var t = _rented?.Run.Context ?? throw new StoryException("The run failed before it showed anything.");
        _isTakenOver = true;
        _rented.Page.Warm.Spoil("a tool took the page over");
        t.Parts.Instance.Journal.Enter();
        return use(t);
    });

    private static Task UnobservedAsync(Func<Task> work) => Detached.Run(async () =>
    {
        PageUse.Exempt();
        await work();
    });

    private async Task<RunResult> RunAsync(StoryWorkspace workspace, StoryEntry entry, CancellationToken cancellationToken)
    {
        try
        {
            var story = workspace.Resolve(entry, _options.Overrides);
            if (story.Skip is { } reason)
            {
                return RunResult.Skipped(entry, reason);
            }

            var instance = workspace.Session.Instantiate(story, _options.ResultsDirectory);
            _journal = instance.Journal;
            _journal.Log.Changed += OnChanged;
            _journal.Findings.Changed += _options.Changed;
            return (await RunAsync(workspace.Session, instance, cancellationToken)).AsReported;
        }
        catch (Exception error)
        {
            return RunResult.NotStarted(entry, error);
        }
    }

    private async Task<RunResult> RunAsync(StorySession session, StoryInstance instance, CancellationToken cancellationToken)
    {
        var rented = _rented = await BrowserRun.RentAsync(session, session.Pool, instance, _options.Timeout, cancellationToken);
        var page = rented.Page.Warm.Page;

        // With a gate, every step knows its source line.
        instance.Journal.Log.Gate = step => HoldAsync(page, step);
        await rented.Run.PlayAsync(cancellationToken);
        if (_options.AfterPlay is { } afterPlay)
        {
            await UnobservedAsync(() => afterPlay(page)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (_isTakenOver)
        {
            // Addons must not judge such a page, or make it a baseline.
            instance.Journal.Errors.AbortUnlessAborted(new StoryException("The page was taken over, so the run has no result."));
        }

        return await rented.FinishAsync();
    }

    private void OnChanged(RunStep step)
    {
        if (step.State == StepState.Running && _steps.Count < MaxSteps)
        {
            _steps.Enqueue(step);
        }

        _options.Changed?.Invoke();
    }

    private Task HoldAsync(IPage page, RunStep step) => step.Kind != StepKind.Step && _options.BeforeStep is { } beforeStep && Interlocked.Increment(ref _stops) is var stop
        ? UnobservedAsync(() => beforeStep(page, stop - 1))
        : Task.CompletedTask;
}
