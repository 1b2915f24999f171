using StoryGen.Running;
using StoryGen.Settings;

namespace StoryGen.Report;

/// <summary>One process's results, as the report's script reads them.</summary>
internal sealed record ReportedRun(
    string Project,
    string Folder,
    string Browser,
    Shard? Shard,
    DateTimeOffset Start,
    double Seconds,
    IReadOnlyList<string> Problems,
    IReadOnlyList<ReportedTest> Tests
)
{
    public int Version { get; } = 1;
}

/// <summary>A result as plain text, which holds on to nothing of its run.</summary>
internal sealed record ReportedTest(
    string Id,
    string Title,
    string Name,
    string DisplayName,
    string Source,
    IReadOnlyList<string> Tags,
    string Status,
    int Milliseconds
)
{
    public const string Failed = "failed";

    public int Order { get; init; }

    /// <summary>For a test, the story that it belongs to.</summary>
    public string? StoryId { get; init; }

    public string? SkipReason { get; init; }

    public IReadOnlyList<ReportedFinding> Findings { get; init; } = [];

    public IReadOnlyList<string> Output { get; init; } = [];

    public IReadOnlyList<ReportedFile> Files { get; init; } = [];

    public ReportedFailure? Failure { get; init; }

    public static ReportedTest From(RunResult result)
    {
        var (entry, status) = (
            result.Entry,
            result.Failed ? Failed
            : result.SkipReason is null ? "passed"
            : "skipped"
        );
        return new(
            entry.Id,
            entry.Title,
            entry.Name,
            entry.DisplayName,
            $"{entry.ImportPath}:{entry.Line}",
            entry.Tags,
            status,
            (int)result.Duration.TotalMilliseconds
        )
        {
            StoryId = entry.Binding.Test is null ? null : entry.ParentId,
            SkipReason = result.SkipReason,
            Findings =
            [
                .. result.Findings.Select(finding => new ReportedFinding(finding.Kind.ToString(), finding.Text)),
            ],
            Output = [.. result.Log.Output],
            Files = [.. result.Attachments.Select(file => new ReportedFile(file.Name, file.Path))],
            Failure = result.Failed ? ReportedFailure.From(result) : null,
        };
    }
}

internal sealed record ReportedFailure(
    IReadOnlyList<ReportedError> Errors,
    IReadOnlyList<ReportedStep> Steps,
    IReadOnlyList<string> Console,
    IReadOnlyList<string> Log
)
{
    public static ReportedFailure From(RunResult result) =>
        new(
            [
                .. result.Errors.Select(error => new ReportedError(
                    ErrorText.Describe(error),
                    string.Join('\n', ErrorText.StackOf(error))
                )),
            ],
            [
                .. WithDropped(
                    result.Log.Steps,
                    step => new ReportedStep(ValueText.Shorten(step.Title, 1000), step.Depth, step.Kind, step.State),
                    note => new(note, 0, StepKind.Step, StepState.Passed)
                ),
            ],
            [.. WithDropped(result.Log.Console, line => line, note => note)],
            [.. WithDropped(result.Log.Logger, line => line, note => note)]
        );

    private static IEnumerable<TShown> WithDropped<T, TShown>(
        RecentItems<T> tail,
        Func<T, TShown> show,
        Func<string, TShown> showNote
    )
        where T : class =>
        tail.Dropped > 0
            ? tail.ToArray().Select(show).Prepend(showNote($"({tail.Dropped} earlier)"))
            : tail.ToArray().Select(show);
}

internal sealed record ReportedError(string Message, string Stack);

internal sealed record ReportedFinding(string Kind, string Text);

internal sealed record ReportedStep(string Title, int Depth, StepKind Kind, StepState State);

/// <summary>An attachment.</summary>
/// <param name="Name">What the test called it.</param>
/// <param name="Path">Where it is on the machine that ran the test.</param>
/// <param name="Hash">Names its content in the report. Null when that is left out.</param>
internal sealed record ReportedFile(string Name, string Path, string? Hash = null);
