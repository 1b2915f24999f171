namespace StoryGen.Waiting;

/// <summary>One wait for a run's unfinished work: it decides after each look at the page whether to look again.</summary>
internal sealed class Patience(RunWork run, Wait wait, TimeSpan limit)
{
    /// <summary>A brief wait ends after so long with no code running. Time in which the machine is too busy to run any does not count.</summary>
    private const int IdleMilliseconds = 250;
    private const int LongestPause = 16;

    private readonly HashSet<string> _awaited = [];
    private Work[] _undeclared = [];
    private int _nextLookForLife = IdleMilliseconds;
    private long? _start;
    private int _idle;
    private int _pause = 1;

    public RunJournal Journal => run.Journal;

    public Waited Result => new(_awaited, [.. _undeclared.Select(work => work.Name).Distinct()]);

    /// <summary>Waits a moment. False when there is nothing more to wait for.</summary>
    public async Task<bool> WaitAsync(IEnumerable<Work> unfinished, ComponentActivity activity)
    {
        (_undeclared, var isScriptHeld) = run.Sort(unfinished);
        Work[] due = [.. _undeclared.Where(work => run.IsDue(work, wait))];
        if (due.Length == 0)
        {
            return false;
        }

        var isBrief = wait == Wait.Briefly || isScriptHeld || Journal.Errors.Aborted.IsCompleted;

        // From the first work on, since the page itself may have taken long to load.
        var isLate = Stopwatch.GetElapsedTime(_start ??= Stopwatch.GetTimestamp()) > limit;
        if (isLate || (_idle >= IdleMilliseconds && (isBrief || IsHopeless(due, activity))))
        {
            run.Excuse(due, wait);
            if (isLate && !isBrief)
            {
                Journal.Log.Output.Enqueue(Describe(due));
            }

            return false;
        }

        _awaited.UnionWith(due.Select(work => work.Name));
        var before = Stopwatch.GetTimestamp();
        await Task.Delay(_pause);
        var waited = Stopwatch.GetElapsedTime(before);
        Journal.Log.Waits.AddOrUpdate(due[0].Name, waited, (_, earlier) => earlier + waited);
        _idle += activity.IsExecuting ? 0 : _pause;
        _pause = Math.Min(_pause * 2, LongestPause);
        return true;
    }

    // It takes a collection, so it is asked ever more rarely. One answer would not do: a message on its way out counts as life.
    private bool IsHopeless(Work[] due, ComponentActivity activity)
    {
        if (_idle < _nextLookForLife || due.Any(work => work.Key is string id && !id.StartsWith("dotnet ", StringComparison.Ordinal)))
        {
            return false;
        }

        _nextLookForLife *= 2;
        GC.Collect();

        // A handler's task is out of reach, so its flow stands for it.
        return due.All(work => work.Key is string ? !activity.CanResume : work.Task is null);
    }

    private string Describe(Work[] due) => string.Create(
        CultureInfo.InvariantCulture,
        $"Waited {limit.TotalSeconds:0.#} s for {string.Join(" and ", due.Select(work => work.Name).Distinct())}, which did not end, so what follows is not tested. If the story is meant to wait there, declare it with t.Hold<T>(), Fn().NeverReturns(), NeverRespond() or a fake TimeProvider.");
}
