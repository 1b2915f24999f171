using StoryGen.Workbench.Running;

namespace StoryGen.Workbench.UI;

internal static class StatusText
{
    public static string Label(this RunStatus status) =>
        status == RunStatus.PassedWithFindings ? "Passed with findings" : status.ToString();

    public static string CssClass(this RunStatus status) =>
        status == RunStatus.PassedWithFindings ? "with-findings" : status.ToString().ToLowerInvariant();
}
