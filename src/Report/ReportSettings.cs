using StoryGen.Settings;

namespace StoryGen.Report;

/// <summary>
/// When a report is written (always, or after a failure) and where (a folder that may be relative to the project).
/// </summary>
internal sealed record ReportSettings(bool Always, string? Folder, string Browser, Shard? Shard)
{
    /// <summary>Null when no report is wanted.</summary>
    public static ReportSettings? FromEnvironment()
    {
        var wanted = Variables.Get("STORYGEN_REPORT") is null ? null : Variables.OneOf("STORYGEN_REPORT", "0", "1");
        return wanted == "0"
            ? null
            : new(wanted == "1", Variables.Get("STORYGEN_REPORT_DIR"), BrowserName(), Variables.Shard);
    }

    /// <summary>Named so that the reports of all projects, browsers and shards can share a folder.</summary>
    public string PathFor(string project, string projectDirectory) =>
        Path.Join(
            Path.GetFullPath(
                Path.Combine(
                    Directory.Exists(projectDirectory) ? projectDirectory : AppContext.BaseDirectory,
                    Folder ?? Path.Join("TestResults", "storygen")
                )
            ),
            Shard is null ? $"{project}.{Browser}.html" : $"{project}.{Browser}.{Shard.Number}-of-{Shard.Count}.html"
        );

    private static string BrowserName()
    {
        try
        {
            return BrowserSettings.Current.BrowserName;
        }
        catch (Exception)
        {
            // Each test that needs a browser fails with the cause, and the report is to show that.
            return "unknown";
        }
    }
}
