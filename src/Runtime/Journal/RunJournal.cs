namespace StoryGen.Journal;

/// <summary>What happened in one run.</summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The sources have no timers, and abandoned code may still hold their tokens."
)]
internal sealed class RunJournal(string id, CultureInfo culture, string? resultsDirectory, ILateErrors? lateErrors)
{
    private readonly CancellationTokenSource _playing = new();
    private readonly CancellationTokenSource _tearingDown = new();

    /// <summary>Of the run that the calling code belongs to, be it a test's, a component's or a service's.</summary>
    public static RunJournal? Current => RunScope.Current.Journal;

    /// <summary>What the run's waits and time limits go by.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public RunLog Log { get; } = new();

    public RunErrors Errors { get; } = new(lateErrors);

    public RunFindings Findings { get; } = new();

    public RunHolds Holds { get; } = new();

    /// <summary>What its components have thrown, whether or not anything caught it.</summary>
    public RecentItems<Exception> Thrown { get; } = new(200);

    public RunAttachments Attachments { get; } = new(id, resultsDirectory);

    public CultureInfo Culture { get; set; } = culture;

    /// <summary>Cancelled when play is given up. Teardown then gets a new one, which lasts until the end.</summary>
    public CancellationToken CancellationToken => (_playing.IsCancellationRequested ? _tearingDown : _playing).Token;

    /// <summary>Whether its components are being disposed, or have been.</summary>
    public bool IsTearingDown => Findings.IsClosed;

    public bool HasEnded => Errors.IsClosed;

    /// <summary>For work that is no story's, whose errors only its caller reads.</summary>
    public static RunJournal ForSetUp(string name) =>
        new(name, CultureInfo.CurrentCulture, resultsDirectory: null, lateErrors: null);

    public void GiveUpPlay() => _ = _playing.CancelAsync();

    public void End()
    {
        Errors.Close();
        GiveUpPlay();
        _ = _tearingDown.CancelAsync();
    }

    public void ThrowIfEnded()
    {
        if (HasEnded)
        {
            throw new OperationCanceledException($"The run of {id} has ended. Await everything that uses its context.");
        }
    }
}
