using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Microsoft.Playwright;
using StoryGen.Browser;
using StoryGen.Journal;
using StoryGen.Report;
using StoryGen.Running;
using StoryGen.Stages;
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

    /// <summary>Why the run was skipped, if it was.</summary>
    public string? SkipReason => _result?.SkipReason;

    /// <summary>The paths of the files that the ended run left, by their names.</summary>
    public IReadOnlyDictionary<string, string> Attachments => (_result?.Attachments ?? []).DistinctBy(file => file.Name).ToDictionary(file => file.Name, file => file.Path);

    /// <summary>What the browser's console, the components' loggers and the test have written.</summary>
    public IReadOnlyList<string> Output => _journal?.Log is { } log ? [.. log.Console.ToArray(), .. log.Logger.ToArray(), .. log.Output] : [];

    private static Task<bool> UnobservedAsync(Func<Task> work) => Detached.Run(async () =>
    {
        PageUse.Exempt();
        await work();
        return true;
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
            return (await workspace.Pages.UseAsync(pool => RunOnAsync(workspace.Session, pool, instance, cancellationToken))).AsReported;
        }
        catch (Exception error)
        {
            return RunResult.NotStarted(entry, error);
        }
    }

    private async Task<RunResult> RunOnAsync(StorySession session, StagePool pool, StoryInstance instance, CancellationToken cancellationToken)
    {
        var rented = await BrowserRun.RentAsync(session, pool, instance, _options.Timeout, cancellationToken);
        var page = rented.Page.Warm.Page;

        // With a gate, every step knows its source line.
        instance.Journal.Log.Gate = step => HoldAsync(page, step);
        await rented.Run.PlayAsync(cancellationToken);
        if (_options.AfterPlay is { } afterPlay)
        {
            await ((Task)UnobservedAsync(() => afterPlay(page))).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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

    private Task HoldAsync(IPage page, RunStep step)
    {
        if (step.Kind == StepKind.Step || _options.BeforeStep is not { } beforeStep)
        {
            return Task.CompletedTask;
        }

        var position = Interlocked.Increment(ref _stops) - 1;
        return UnobservedAsync(() => beforeStep(page, position));
    }
}
