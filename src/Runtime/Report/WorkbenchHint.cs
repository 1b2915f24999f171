namespace StoryGen.Report;

/// <summary>Tells how to open a failed test in the workbench, for projects that have it.</summary>
internal static class WorkbenchHint
{
    public static IEnumerable<string> For(StoryEntry entry, string projectDirectory) => File.Exists(Path.Join(AppContext.BaseDirectory, "StoryGen.Workbench.dll"))
        ?
        [
            $"Workbench: dotnet run --project \"{Path.TrimEndingDirectorySeparator(projectDirectory)}\" -- workbench",
            $"           http://localhost:6006/?path=/story/{Uri.EscapeDataString(entry.Id)}",
        ]
        : [];
}
