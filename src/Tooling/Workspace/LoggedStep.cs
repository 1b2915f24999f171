using System.ComponentModel;

namespace StoryGen.Tooling;

/// <summary>For tools: something that happened in a run, as it stood when it was read.</summary>
[Experimental(StoryWorkspace.DiagnosticId)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LoggedStep
{
    private LoggedStep(RunStep step)
    {
        (Title, Kind, Depth) = (step.Title, (LoggedStepKind)step.Kind, step.Depth);
        Passed = step.State == StepState.Running ? null : step.State == StepState.Passed;
        (File, Line) = (step.Source?.File, step.Source?.Line ?? 0);
    }

    /// <summary>What was done.</summary>
    public string Title { get; }

    /// <summary>What kind of thing it is.</summary>
    public LoggedStepKind Kind { get; }

    /// <summary>How many steps it is inside.</summary>
    public int Depth { get; }

    /// <summary>Null until it has ended.</summary>
    public bool? Passed { get; }

    /// <summary>The source file that it came from, if that is known.</summary>
    public string? File { get; }

    /// <summary>The line in <see cref="File"/>, from 1.</summary>
    public int Line { get; }

    internal static IReadOnlyList<LoggedStep> Of(IEnumerable<RunStep> steps) =>
        [.. steps.Select(step => new LoggedStep(step))];
}

/// <summary>For tools: the kinds of <see cref="LoggedStep"/>.</summary>
[Experimental(StoryWorkspace.DiagnosticId)]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum LoggedStepKind
{
    /// <summary>A named group.</summary>
    Step,

    /// <summary>One of Playwright's actions.</summary>
    Action,

    /// <summary>An assertion.</summary>
    Assertion,

    /// <summary>A call of a spy, or a navigation.</summary>
    SpyCall,

    /// <summary>A request that a mock answered.</summary>
    Request,
}
