using StoryGen.Tooling;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Running;

/// <summary>
/// The debugger of one entry. A run can only go forward, so going back starts a new one and plays it up to there.
/// </summary>
internal sealed class Playback(Project project, Outcomes outcomes, StoryEntry entry, Action changed) : IDisposable
{
    private Attempt? _attempt;
    private Picture? _lastPicture;
    private Outcome? _outcome = outcomes.Find(entry.Id);
    private Outcome? _recorded = outcomes.Find(entry.Id);

    /// <summary>The longest way that a run has gone, which tells what a paused one has before it.</summary>
    private IReadOnlyList<LoggedStep> _known = [];

    /// <summary>Null while a run is under way.</summary>
    public Outcome? Outcome => IsActive ? null : _outcome;

    public AddonResults? Addons => Outcome is { } outcome ? Read(outcome) : null;

    /// <summary>Of the run that is under way, or else of the last one.</summary>
    public IReadOnlyList<string> Findings => (IsActive ? _attempt?.Run.Findings : _outcome?.Findings) ?? [];

    public Pause? Pause => _attempt?.Pause;

    public Picture? Picture => _attempt?.Picture ?? _lastPicture ?? Addons?.Failure;

    public bool IsActive { get; private set; }

    /// <summary>Whether the run is to stay at its pause for a person to use.</summary>
    public bool IsTakenOver
    {
        get => field && IsActive;
        private set;
    }

    /// <summary>The run that has been taken over, once it has paused.</summary>
    public Attempt? Held => IsTakenOver && Pause is not null ? _attempt : null;

    private (Outcome Outcome, AddonResults Results)? LastRead { get; set; }

    /// <summary>Runs to the end, within the story's time limit, as its test does.</summary>
    public void Run() => Start(Attempt.End);

    /// <summary>Pauses when this many actions and assertions are done, or at the end of play.</summary>
    public void GoTo(int done)
    {
        if (_attempt is not { Pause: { } pause } attempt || done < pause.Done || IsTakenOver)
        {
            Start(done);
        }
        else if (done > pause.Done)
        {
            attempt.MoveTo(pause.IsAfterPlay ? Attempt.End : done);
        }
    }

    /// <summary>Keeps the run at its pause. With none, it plays a new run to the end of play.</summary>
    public void TakeOver()
    {
        if (Pause is null || IsTakenOver)
        {
            Start(Attempt.End - 1);
        }

        IsTakenOver = true;
    }

    public void Dispose()
    {
        IsTakenOver = false;
        _attempt?.Dispose();
        (_lastPicture, _attempt, IsActive) = (Picture, null, false);
    }

    /// <summary>Takes over what a batch has found since.</summary>
    public void Follow(Outcome outcome)
    {
        if (IsActive || outcome == _recorded)
        {
            return;
        }

        // A batch keeps no steps of a pass, so one that was watched says more.
        _recorded = outcome;
        if (
            outcome.Status is not (RunStatus.Passed or RunStatus.PassedWithFindings)
            || _outcome?.Status != outcome.Status
            || !outcome.Findings.SequenceEqual(_outcome.Findings)
        )
        {
            (_outcome, _attempt, _lastPicture) = (outcome, null, null);
        }
    }

    public Timeline Read()
    {
        if (!IsActive || _attempt is not { } attempt)
        {
            return _outcome is { } outcome
                ? new(outcome.Status, Rows(outcome.Steps, [], pause: null))
                {
                    Errors = outcome.Errors,
                    Output = outcome.Output,
                    SkipReason = outcome.SkipReason,
                }
                : new(RunStatus.None, []);
        }

        var (pause, steps) = (attempt.Pause, attempt.Run.Steps);
        return new(pause is null ? RunStatus.Running : RunStatus.Paused, Rows(steps, _known, pause))
        {
            PausedAt = pause?.Done,
            IsTakenOver = Held is not null,
            Errors = [.. attempt.Run.Errors.Select(StoryWorkspace.FormatError)],
            Output = attempt.Run.Output,
        };
    }

    private static bool IsStop(LoggedStep step) => step.Kind is LoggedStepKind.Action or LoggedStepKind.Assertion;

    private static bool IsScripted(LoggedStep step) => IsStop(step) || step.Kind == LoggedStepKind.Step;

    private static List<StepRow> Rows(IReadOnlyList<LoggedStep> steps, IReadOnlyList<LoggedStep> known, Pause? pause)
    {
        LoggedStep[] all = [.. steps, .. known.Where(IsScripted).Skip(steps.Count(IsScripted))];
        List<StepRow> rows = [];
        var done = 0;
        foreach (var (index, step) in all.Index())
        {
            var isHeld = IsStop(step) && done++ >= pause?.Done;
            var status =
                index >= steps.Count ? RunStatus.Queued
                : step.Passed is { } passed ? (passed ? RunStatus.Passed : RunStatus.Failed)
                : isHeld ? RunStatus.Paused
                : RunStatus.Running;
            var inside =
                step.Kind == LoggedStepKind.Step
                    ? all.Skip(index + 1).TakeWhile(next => next.Depth > step.Depth).Count(IsStop)
                    : 0;
            rows.Add(
                new(step.Title, step.Kind, status)
                {
                    Depth = step.Depth,
                    File = step.File,
                    Line = step.Line,
                    DoneAfter = IsScripted(step) ? done + inside : null,
                }
            );
        }

        return rows;
    }

    private AddonResults Read(Outcome outcome) =>
        (LastRead = LastRead?.Outcome == outcome ? LastRead : (outcome, outcome.ReadAddonResults())).Value.Results;

    private void Start(int target)
    {
        IReadOnlyList<LoggedStep>?[] ways = [_known, _outcome?.Steps, IsActive ? _attempt?.Run.Steps : null];
        _known = ways.MaxBy(steps => steps?.Count(IsScripted) ?? -1)!;
        Dispose();
        IsActive = true;
        _ = FinishAsync(
            _attempt = new(project, entry, outcomes.ResultsDirectory, target, changed),
            isUndisturbed: target == Attempt.End
        );
    }

    // Continues on the page's dispatcher, like all else here.
    private async Task FinishAsync(Attempt attempt, bool isUndisturbed)
    {
        await attempt.Run.Completion;
        if (attempt.IsStopped)
        {
            return;
        }

        (_outcome, _known, IsActive) = (new(attempt.Run, keepsSteps: true), [], false);

        // Pauses change a test's timing, so only a run without any says what dotnet test would.
        if (isUndisturbed)
        {
            outcomes.Record(entry, _recorded = _outcome);
        }

        changed();
    }
}
