using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using StoryGen.Browser;
using StoryGen.Journal;
using StoryGen.Report;
using StoryGen.Running;
using StoryGen.Stages;

namespace StoryGen.Tooling;

/// <summary>For tools: a run in Playwright's browser, which can be watched and held.</summary>
[Experimental(StoryWorkspace.DiagnosticId)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ObservedRun
{
    private const int MaxSteps = 5000;

    private readonly ObservedRunOptions _options;
    private readonly ConcurrentQueue<RunStep> _steps = new();
    private volatile StoryRun? _run;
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
    public IReadOnlyList<Exception> Errors => _result?.Errors ?? _run?.Errors.All ?? [];

    /// <summary>Why the run was skipped, if it was.</summary>
    public string? SkipReason => _result?.SkipReason;

    /// <summary>The paths of the files that the ended run left, by their names.</summary>
    public IReadOnlyDictionary<string, string> Attachments => (_result?.Attachments ?? []).DistinctBy(file => file.Name).ToDictionary(file => file.Name, file => file.Path);

    /// <summary>What the browser's console, the components' loggers and the test have written.</summary>
    public IReadOnlyList<string> Output => _run?.Log is { } log ? [.. log.Console.ToArray(), .. log.Logger.ToArray(), .. log.Output] : [];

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

            var run = _run = new(workspace.Session, story, _options.ResultsDirectory);
            run.Log.Changed += OnChanged;

            // With a gate, every step knows its source line.
            run.Log.Gate = HoldAsync;
            var result = await workspace.Pages.UseAsync(pool => RunOnAsync(pool, run, cancellationToken));
            return result.Errors is [var only] && only.GetType().Name == "AssertInconclusiveException" ? result with { Errors = [], SkipReason = only.Message } : result;
        }
        catch (Exception error)
        {
            return RunResult.NotStarted(entry, error);
        }
    }

    private async Task<RunResult> RunOnAsync(StagePool pool, StoryRun run, CancellationToken cancellationToken)
    {
        var started = await BrowserRun.StartAsync(run, pool, _options.Timeout, cancellationToken);
        if (_options.AfterPlay is { } afterPlay)
        {
            await ((Task)UnobservedAsync(() => afterPlay(run.Page!.Page))).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return await started.FinishAsync();
    }

    private void OnChanged(RunStep step)
    {
        if (step.State == StepState.Running && _steps.Count < MaxSteps)
        {
            _steps.Enqueue(step);
        }

        _options.Changed?.Invoke();
    }

    private Task HoldAsync(RunStep step)
    {
        if (step.Kind == StepKind.Step || _options.BeforeStep is not { } beforeStep)
        {
            return Task.CompletedTask;
        }

        var position = Interlocked.Increment(ref _stops) - 1;
        return UnobservedAsync(() => beforeStep(_run!.Page!.Page, position));
    }
}
