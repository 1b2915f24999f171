namespace StoryGen.Journal;

/// <summary>In the order of the kinds that tools see.</summary>
internal enum StepKind
{
    Step,
    Action,
    Assertion,
    Call,
    Request,
}

internal enum StepState
{
    Running,
    Passed,
    Failed,
}

/// <summary>Something that happened in a run. Its title is made on demand, since passing runs never show it.</summary>
internal sealed class RunStep(StepKind kind, Func<string> describe, RunStep? parent)
{
    public StepKind Kind => kind;

    public RunStep? Parent => parent;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    public string Title => (field ??= describe()) + Note;

    /// <summary>Follows the title.</summary>
    public string? Note { get; set; }

    public StepState State { get; set; }

    /// <summary>
    /// Known for Playwright's actions, and for everything while the log has a <see cref="RunLog.Gate"/>.
    /// </summary>
    public SourceLine? Source { get; init; }
}

internal sealed record SourceLine(string File, int Line)
{
    private static readonly string OwnFolder = ThisFile()[..^"Runtime/Journal/RunStep.cs".Length];

    /// <summary>
    /// Null for a line of StoryGen's own. After hot reload the user's frames have no lines, which leaves ours on top.
    /// </summary>
    public static SourceLine? OfUser(string? file, int line) =>
        file is null || file.StartsWith(OwnFolder, StringComparison.Ordinal) ? null : new(file, line);

    private static string ThisFile([CallerFilePath] string path = "") => path;
}
