using System.Collections.Concurrent;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Running;

/// <summary>Runs many entries side by side, as <c>dotnet test</c> does. There is one batch at a time.</summary>
internal sealed class Batch(Project project, Outcomes outcomes) : IDisposable
{
    private volatile Round _round = new([]);

    public event Action? Changed;

    public TestCounts Counts =>
        new(
            outcomes.Count(RunStatus.Passed) + outcomes.Count(RunStatus.PassedWithFindings),
            outcomes.Count(RunStatus.Failed),
            outcomes.Count(RunStatus.Skipped),
            _round.Unfinished.Count,
            _round.Entries.Count,
            outcomes.Count(RunStatus.PassedWithFindings)
        );

    /// <summary>Why the batch has these tests, if it is of affected ones.</summary>
    public string? Affected => _round.Reason;

    public bool IsComparing => _round.IsComparing;

    public RunStatus StatusOf(string id) =>
        _round.Unfinished.TryGetValue(id, out var status) ? status : outcomes.Find(id)?.Status ?? RunStatus.None;

    /// <summary>Runs those of the entries that are tests.</summary>
    public void Start(IEnumerable<StoryEntry> entries) =>
        Start(new Round([.. entries.Where(entry => entry.Tags.Contains("test"))]));

    /// <summary>
    /// Runs the tests that the changes in the working tree can reach, unless another batch starts before they are
    /// known.
    /// </summary>
    public void StartAffected()
    {
        var waiting = new Round([]) { IsComparing = true };
        Start(waiting);
        _ = Task.Run(() => Start(FindAffected(), after: waiting));
    }

    public void Stop()
    {
        _round.Stop();
        Changed?.Invoke();
    }

    public void Dispose() => _round.Stop();

    private void Start(Round round, Round? after = null)
    {
        var previous = after is null
            ? Interlocked.Exchange(ref _round, round)
            : Interlocked.CompareExchange(ref _round, round, after);
        if (after is null || ReferenceEquals(previous, after))
        {
            previous.Stop();
            Changed?.Invoke();
            _ = Parallel.ForEachAsync(round.Entries, round.Stopping.Token, (entry, token) =>
                RunAsync(round, entry, token)
            );
        }
    }

    private Round FindAffected()
    {
        try
        {
            return new(project.Workspace.FindAffected(out var summary)) { Reason = summary };
        }
        catch (Exception error)
        {
            return new([]) { Reason = error.Message };
        }
    }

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
        public string? Reason { get; init; }

        public bool IsComparing { get; init; }

        public CancellationTokenSource Stopping { get; } = new();

        public ConcurrentDictionary<string, RunStatus> Unfinished { get; } =
            new(Entries.Select(entry => KeyValuePair.Create(entry.Id, RunStatus.Queued)));

        public void Stop()
        {
            _ = Stopping.CancelAsync();
            Unfinished.Clear();
        }
    }
}
