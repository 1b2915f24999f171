using System.Collections.Concurrent;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Running;

/// <summary>Runs many entries side by side, as <c>dotnet test</c> does. There is one batch at a time.</summary>
internal sealed class Batch(Project project, Outcomes outcomes) : IDisposable
{
    private volatile Round _round = new([]);

    public event Action? Changed;

    public TestCounts Counts => new(
        outcomes.Count(RunStatus.Passed) + outcomes.Count(RunStatus.PassedWithFindings),
        outcomes.Count(RunStatus.Failed),
        outcomes.Count(RunStatus.Skipped),
        _round.Unfinished.Count,
        _round.Entries.Count,
        outcomes.Count(RunStatus.PassedWithFindings));

    public RunStatus StatusOf(string id) => _round.Unfinished.TryGetValue(id, out var status) ? status : outcomes.Find(id)?.Status ?? RunStatus.None;

    /// <summary>Runs those of the entries that are tests.</summary>
    public void Start(IEnumerable<StoryEntry> entries)
    {
        _round.Stop();
        var round = _round = new([.. entries.Where(entry => entry.Tags.Contains("test"))]);
        Changed?.Invoke();
        _ = Parallel.ForEachAsync(round.Entries, round.Stopping.Token, (entry, token) => RunAsync(round, entry, token));
    }

    public void Stop()
    {
        _round.Stop();
        Changed?.Invoke();
    }

    public void Dispose() => _round.Stop();

    private async ValueTask RunAsync(Round round, StoryEntry entry, CancellationToken token)
    {
        round.Unfinished.TryUpdate(entry.Id, RunStatus.Running, RunStatus.Queued);
        Changed?.Invoke();
        var run = project.Workspace.Run(entry, new() { ResultsDirectory = outcomes.ResultsDirectory }, token);
        await run.Completion;
        if (!token.IsCancellationRequested)
        {
            outcomes.Record(entry, new(run, keepsSteps: false));
        }

        round.Unfinished.TryRemove(entry.Id, out _);
        Changed?.Invoke();
    }

    private sealed record Round(IReadOnlyList<StoryEntry> Entries)
    {
        public CancellationTokenSource Stopping { get; } = new();

        public ConcurrentDictionary<string, RunStatus> Unfinished { get; } = new(Entries.Select(entry => KeyValuePair.Create(entry.Id, RunStatus.Queued)));

        public void Stop()
        {
            _ = Stopping.CancelAsync();
            Unfinished.Clear();
        }
    }
}
