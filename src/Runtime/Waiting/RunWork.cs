namespace StoryGen.Waiting;

/// <summary>What a run knows of its unfinished work from one wait to the next.</summary>
internal sealed class RunWork(RunJournal journal, WorkList requests, Func<TimeProvider?> fakeClock)
{
    /// <summary>The longest kind of wait that each piece has outlasted. None gets the same kind twice.</summary>
    private readonly ConcurrentDictionary<object, Wait> _outlasted = new();

    public RunJournal Journal => journal;

    /// <summary>Of the page's work and the run's requests, all that does not wait for a declared hold or a fake clock.</summary>
    public (Work[] Undeclared, bool IsScriptHeld) Sort(IEnumerable<Work> ofPage)
    {
        Work[] all = [.. ofPage, .. requests.Unfinished];
        if (all.Length == 0)
        {
            return (all, false);
        }

        var stuck = TaskInternals.StuckBehind([.. journal.Holds.Open, .. fakeClock() is { } clock ? TaskInternals.DelaysOn(clock) : []]);
        var byHeld = all.ToLookup(work => stuck.Contains(work.Task ?? work.Key));
        return ([.. byHeld[false]], byHeld[true].Any(work => work.BlocksScript));
    }

    public bool IsDue(Work work, Wait wait) => _outlasted.GetValueOrDefault(work.Key) < wait;

    public void Excuse(Work[] work, Wait wait) => Array.ForEach(work, piece => _outlasted[piece.Key] = wait);
}
