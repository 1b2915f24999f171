namespace StoryGen.Report;

/// <summary>How a run ended. Its duration leaves out the wait for a page.</summary>
internal sealed record RunResult(StoryEntry Entry, IReadOnlyList<Exception> Errors, RunLog Log, IReadOnlyList<Attachment> Attachments, TimeSpan Duration, string? SkipReason = null)
{
    public bool Failed => Errors.Count > 0;

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Why the next run could not have this one's page, if that was this run's doing.</summary>
    public string? PageCost { get; init; }

    /// <summary>Set when the run was broken by something that is not its fault.</summary>
    public string? Interruption { get; init; }

    /// <summary>The run's only error, if that came from <c>Assert.Inconclusive</c>.</summary>
    public Exception? Inconclusive => Errors is [var only] && only.GetType().Name == "AssertInconclusiveException" ? only : null;

    /// <summary>An inconclusive run counts as skipped.</summary>
    public RunResult AsReported => Inconclusive is { } reason ? this with { Errors = [], SkipReason = reason.Message } : this;

    public static RunResult Skipped(StoryEntry entry, string reason) => new(entry, [], new(), [], TimeSpan.Zero, reason);

    public static RunResult NotStarted(StoryEntry entry, Exception error) => new(entry, [error], new(), [], TimeSpan.Zero);
}
