namespace StoryGen.Workbench.Running;

/// <summary>In rising order of interest: a group shows the highest among its members.</summary>
public enum RunStatus
{
    None,
    Skipped,
    Passed,
    PassedWithFindings,
    Queued,
    Paused,
    Running,
    Failed,
}
