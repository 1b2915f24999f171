using StoryGen.Tooling;

namespace StoryGen.Workbench.Running;

/// <summary>A run as the debugger shows it.</summary>
public sealed record Timeline(RunStatus Status, IReadOnlyList<StepRow> Steps)
{
    /// <summary>At a pause, how many actions and assertions are done.</summary>
    public int? PausedAt { get; init; }

    /// <summary>Whether a person is using the paused page.</summary>
    public bool IsTakenOver { get; init; }

    public IReadOnlyList<string> Errors { get; init; } = [];

    public IReadOnlyList<string> Output { get; init; } = [];

    public string? SkipReason { get; init; }

    /// <summary>How many actions and assertions it is known to have.</summary>
    public int Stops => Steps.Count(step => step.Kind is LoggedStepKind.Action or LoggedStepKind.Assertion);
}

public sealed record StepRow(string Title, LoggedStepKind Kind, RunStatus Status)
{
    public int Depth { get; init; }

    public string? File { get; init; }

    public int Line { get; init; }

    /// <summary>
    /// How many actions and assertions are done when this is. Null for what only happens along the way.
    /// </summary>
    public int? DoneAfter { get; init; }
}
