namespace StoryGen.Journal;

/// <summary>The steps of a run, with what the browser and the components wrote meanwhile.</summary>
internal sealed class RunLog
{
    /// <summary>Raised when a step starts and when it ends.</summary>
    public event Action<RunStep>? Changed;

    public RecentItems<RunStep> Steps { get; } = new(1000);

    public RecentItems<string> Console { get; } = new(100);

    public RecentItems<string> Logger { get; } = new(100);

    /// <summary>Lines for the test's output, shown whether it passes or fails.</summary>
    public ConcurrentQueue<string> Output { get; } = new();

    /// <summary>How long the run has waited for each kind of unfinished work.</summary>
    public ConcurrentDictionary<string, TimeSpan> Waits => field ??= new(concurrencyLevel: 1, capacity: 1);

    /// <summary>
    /// Awaited before the work of each step, action and assertion, so that a debugger can hold it. It must not block.
    /// </summary>
    public Func<RunStep, Task>? Gate { get; set; }

    /// <summary>Whether the caller is part of an assertion, whose inner calls are not steps of their own.</summary>
    public static bool InsideAssertion => RunScope.Current.Step?.Kind == StepKind.Assertion;

    /// <summary>Adds to the title of the step that the caller is part of.</summary>
    public static void Note(string text) => RunScope.Current.Step?.Note = $" ({text})";

    public RunStep Start(StepKind kind, Func<string> describe, SourceLine? source = null)
    {
        // Components call spies from flows of their own, which belong under whichever step is open.
        var parent = kind is StepKind.Call or StepKind.Request ? OpenStep() : RunScope.Current.Step;
        var step = new RunStep(kind, describe, parent) { Source = source };
        Steps.Add(step);
        Changed?.Invoke(step);
        return step;
    }

    public void End(RunStep step, bool passed)
    {
        step.State = passed ? StepState.Passed : StepState.Failed;
        Changed?.Invoke(step);
    }

    public async Task RunAsync(StepKind kind, Func<string> describe, Func<Task> work)
    {
        if (InsideAssertion)
        {
            await work();
            return;
        }

        var step = Start(kind, describe, Gate is null ? null : Caller());
        using var scope = (RunScope.Current with { Step = step }).Enter();
        var passed = false;
        try
        {
            await (Gate?.Invoke(step) ?? Task.CompletedTask);
            await work();
            passed = true;
        }
        finally
        {
            End(step, passed);
        }
    }

    // Playwright's frames are those of the call that resumed the test.
    private static SourceLine? Caller() =>
        new StackTrace(fNeedFileInfo: true)
            .GetFrames()
            .TakeWhile(frame => frame.GetMethod()?.Module != typeof(IPage).Module)
            .Where(frame => frame.GetFileName() is not null && frame.GetMethod()?.Module != typeof(RunLog).Module)
            .Select(frame => SourceLine.OfUser(frame.GetFileName(), frame.GetFileLineNumber()))
            .FirstOrDefault();

    private RunStep? OpenStep() => Steps.Last(step => step is { Kind: StepKind.Step, State: StepState.Running });
}
