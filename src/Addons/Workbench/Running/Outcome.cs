using StoryGen.Tooling;

namespace StoryGen.Workbench.Running;

/// <summary>What is kept of a run that has ended. It holds nothing of the run itself.</summary>
internal sealed class Outcome
{
    private readonly IReadOnlyDictionary<string, string> _attachments;

    /// <param name="run">A run that has ended.</param>
    /// <param name="keepsSteps">False saves describing the steps of a run that passed.</param>
    public Outcome(ObservedRun run, bool keepsSteps)
    {
        Errors = [.. run.Errors.Select(StoryWorkspace.FormatError)];
        Findings = run.Findings;
        Status =
            Errors.Count > 0 ? RunStatus.Failed
            : run.SkipReason is not null ? RunStatus.Skipped
            : Findings.Count > 0 ? RunStatus.PassedWithFindings
            : RunStatus.Passed;
        (SkipReason, _attachments) = (run.SkipReason, run.Attachments);
        (Steps, Output) = keepsSteps || Errors.Count > 0 ? (run.Steps, run.Output) : ([], []);
    }

    public RunStatus Status { get; }

    public IReadOnlyList<string> Errors { get; }

    public IReadOnlyList<string> Findings { get; }

    public string? SkipReason { get; }

    public IReadOnlyList<LoggedStep> Steps { get; }

    public IReadOnlyList<string> Output { get; }

    public AddonResults ReadAddonResults() => new(_attachments);
}
