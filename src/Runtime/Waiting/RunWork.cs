namespace StoryGen.Waiting;

/// <summary>Finds the <see cref="TimeProvider"/> that a story has put in place of the system's.</summary>
internal interface IStoryClock
{
    TimeProvider? Fake { get; }
}

/// <summary>What a run knows of its unfinished work from one wait to the next.</summary>
internal sealed class RunWork(RunJournal journal, WorkList requests, IStoryClock? clock)
{
    /// <summary>
    /// The longest kind of wait that has given up on each piece of work, which is not waited for like that again.
    /// </summary>
    private readonly ConcurrentDictionary<object, WaitFor> _givenUp = new();

    public RunJournal Journal => journal;

    /// <summary>The page's work and the run's requests, less what waits for a declared hold or a fake clock.</summary>
    public (PendingWork[] Unfinished, bool IsScriptHeld) WithoutHeld(IEnumerable<PendingWork> ofPage)
    {
        PendingWork[] all = [.. ofPage, .. requests.Unfinished];
        if (all.Length == 0)
        {
            return (all, false);
        }

        var delays = clock?.Fake is { } fake ? TaskInternals.DelaysOn(fake) : [];
        var stuck = TaskInternals.StuckBehind([.. journal.Holds.Open, .. delays]);
        var byHeld = all.ToLookup(work => stuck.Contains(work.Task ?? work.Key));
        return ([.. byHeld[false]], byHeld[true].Any(work => work.BlocksScript));
    }

    public bool WasGivenUp(PendingWork work, WaitFor wait) => _givenUp.GetValueOrDefault(work.Key) >= wait;

    public void GiveUp(PendingWork[] work, WaitFor wait) => Array.ForEach(work, piece => _givenUp[piece.Key] = wait);
}
