using StoryGen.Browser;

namespace StoryGen.Running;

/// <summary>How a run ended. Its duration leaves out the wait for a page.</summary>
internal sealed record RunResult(
    StoryEntry Entry,
    IReadOnlyList<Exception> Errors,
    RunLog Log,
    IReadOnlyList<Attachment> Attachments,
    TimeSpan Duration,
    string? SkipReason = null
)
{
    public bool Failed => Errors.Count > 0;

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Why the next run could not have this one's page, if that was this run's doing.</summary>
    public string? PageCost { get; init; }

    /// <summary>Whether the browser, which all runs share, died. That may well have been another run's doing.</summary>
    public bool WasInterrupted { get; private init; }

    /// <summary>The run's only error, if that came from <c>Assert.Inconclusive</c>.</summary>
    public Exception? Inconclusive =>
        Errors is [var only] && only.GetType().Name == "AssertInconclusiveException" ? only : null;

    /// <summary>An inconclusive run counts as skipped.</summary>
    public RunResult AsReported =>
        Inconclusive is { } reason ? this with { Errors = [], SkipReason = reason.Message } : this;

    public static RunResult Of(StoryEntry entry, RunJournal journal, TimeSpan duration) =>
        new(entry, journal.Errors.All, journal.Log, journal.Attachments.All, duration)
        {
            Findings = journal.Findings.All,
        };

    public static RunResult Skipped(StoryEntry entry, string reason) =>
        new(entry, [], new(), [], TimeSpan.Zero, reason);

    public static RunResult NotStarted(StoryEntry entry, Exception error) =>
        new(
            entry,
            [error is TypeInitializationException { InnerException: { } cause } ? cause : error],
            new(),
            [],
            TimeSpan.Zero
        );

    public RunResult WithPage(PageVerdict verdict)
    {
        if (verdict.Reason is { } reason && !Failed)
        {
            Log.Output.Enqueue($"The next test gets a new page, since {reason}.");
        }

        return this with
        {
            PageCost = verdict.Reason,
        };
    }

    public RunResult WithDeadBrowser() =>
        this with
        {
            Errors =
            [
                new StoryException(
                    "The browser or Playwright's driver ended during the run: it crashed or was killed."
                ),
                .. Errors,
            ],
            WasInterrupted = true,
        };
}
