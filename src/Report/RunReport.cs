using StoryGen.Running;

namespace StoryGen.Report;

/// <summary>Collects a session's results, and writes its report at the end.</summary>
internal sealed class RunReport(string project, string projectDirectory, ReportSettings settings) : IRunObserver
{
    private readonly DateTimeOffset _start = DateTimeOffset.UtcNow;
    private readonly ConcurrentDictionary<string, ReportedTest> _tests = new();

    public string FilePath { get; } = settings.PathFor(project, projectDirectory);

    /// <summary>For the end of a failure's message.</summary>
    public IEnumerable<string> HintFor(StoryEntry entry) => _tests.ContainsKey(entry.Id) ? [$"Report: {FilePath}"] : [];

    /// <summary>A test that is tried again counts with its last result.</summary>
    public void OnEnded(RunResult result) => _tests[result.Entry.Id] = ReportedTest.From(result.AsReported);

    public async Task FinishAsync(IReadOnlyList<StoryEntry> index, IReadOnlyList<string> problems)
    {
        if (_tests.IsEmpty && settings.Shard is null)
        {
            return;
        }

        ReportedTest[] tests =
        [
            .. index
                .Select(
                    (entry, order) => _tests.TryGetValue(entry.Id, out var test) ? test with { Order = order } : null
                )
                .OfType<ReportedTest>(),
        ];
        try
        {
            if (settings.Always || problems.Count > 0 || tests.Any(test => test.Status == ReportedTest.Failed))
            {
                var seconds = (DateTimeOffset.UtcNow - _start).TotalSeconds;
                await ReportFile.WriteAsync(
                    FilePath,
                    new(
                        project,
                        FolderInRepository(),
                        settings.Browser,
                        settings.Shard,
                        _start,
                        seconds,
                        problems,
                        tests
                    )
                );
            }
            else if (File.Exists(FilePath))
            {
                // It tells of failures that are gone.
                File.Delete(FilePath);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StoryException(
                $"The report {FilePath} could not be written. Set STORYGEN_REPORT_DIR to a folder that can be, or "
                    + "STORYGEN_REPORT to 0.",
                error
            );
        }
    }

    // The report is often read on another machine than the one that ran the tests.
    private string FolderInRepository()
    {
        var root = new DirectoryInfo(projectDirectory);
        while (root is not null && !Path.Exists(Path.Join(root.FullName, ".git")))
        {
            root = root.Parent;
        }

        return (root is null ? projectDirectory : Path.GetRelativePath(root.FullName, projectDirectory))
            .Replace('\\', '/')
            .TrimEnd('/');
    }
}
