namespace StoryGen.Waiting;

/// <summary>One wait for a page to settle. Every stage waits in this loop, and differs only in its sources.</summary>
internal sealed class PageWait(RunWork run, WaitFor wait, TimeSpan limit)
{
    /// <summary>
    /// A brief wait ends after so long with no code running. Time in which the machine is too busy to run any does not
    /// count.
    /// </summary>
    private const int IdleMilliseconds = 250;
    private const int LongestPause = 16;
    private const int MaxRenderRounds = 500;

    private static readonly TimeSpan MaxRenderTime = TimeSpan.FromSeconds(5);

    private readonly HashSet<string> _awaited = [];
    private readonly Dictionary<IActivitySource, PendingWork[]> _unfinished = [];
    private (int Rounds, long Since) _rendering;
    private long? _firstWorkSeen;
    private int _idle;
    private int _nextCollection = IdleMilliseconds;
    private int _pause = 1;

    public RunJournal Journal => run.Journal;

    public WaitResult Result =>
        new(_awaited, [.. _unfinished.Values.SelectMany(all => all).Select(work => work.Name).Distinct()]);

    private TimeProvider Clock => Journal.Clock;

    /// <summary>Waits for events and renders only, so it needs nothing else of a run.</summary>
    public static PageWait ForEvents(RunJournal journal) =>
        new(new(journal, new(), clock: null), WaitFor.Events, TimeSpan.Zero);

    /// <summary>
    /// Stays on each source until it has nothing to wait for, and starts again when the page navigates.
    /// </summary>
    public async Task UntilSettledAsync(params IActivitySource[] sources)
    {
        var index = 0;
        while (index < sources.Length)
        {
            switch (await sources[index].LookAsync())
            {
                case PageActivity.Rendering:
                    RefuseEndlessRendering();
                    continue;
                case PageActivity.Navigating:
                    await Task.Delay(TimeSpan.FromMilliseconds(1), Clock, Journal.CancellationToken);
                    _unfinished.Clear();
                    index = 0;
                    break;
                case PageActivity.Quiet quiet when FindAwaited(sources[index], quiet) is { Length: > 0 } work:
                    await PauseAsync(work, quiet.Code);
                    break;
                default:
                    index++;
                    break;
            }

            _rendering = default;
        }
    }

    private void RefuseEndlessRendering()
    {
        _rendering = (_rendering.Rounds + 1, _rendering.Rounds == 0 ? Clock.GetTimestamp() : _rendering.Since);
        if (_rendering.Rounds > MaxRenderRounds && Clock.GetElapsedTime(_rendering.Since) > MaxRenderTime)
        {
            throw new StoryException(
                $"The component never stops rendering or calling JavaScript: {_rendering.Rounds} rounds without a "
                    + "pause. Look for a StateHasChanged() in OnAfterRender that has no condition."
            );
        }
    }

    /// <summary>The work that is still worth a pause.</summary>
    private PendingWork[] FindAwaited(IActivitySource source, PageActivity.Quiet quiet)
    {
        (_unfinished[source], var isScriptHeld) = run.WithoutHeld(quiet.Unfinished);
        PendingWork[] due = [.. _unfinished[source].Where(work => !run.WasGivenUp(work, wait))];
        if (due.Length == 0)
        {
            return due;
        }

        // The limit counts from the first work on, since the page itself may have taken long to load.
        var isLate = Clock.GetElapsedTime(_firstWorkSeen ??= Clock.GetTimestamp()) > limit;
        var isBrief = wait == WaitFor.QuickWork || isScriptHeld || Journal.Errors.Aborted.IsCompleted;
        if (!isLate && !(_idle >= IdleMilliseconds && (isBrief || CanNeverEnd(due, quiet.Code))))
        {
            return due;
        }

        run.GiveUp(due, wait);
        if (isLate && !isBrief)
        {
            Journal.Log.Output.Enqueue(DescribeGivenUp(due));
        }

        return [];
    }

    private async Task PauseAsync(PendingWork[] due, ComponentActivity code)
    {
        _awaited.UnionWith(due.Select(work => work.Name));
        var before = Clock.GetTimestamp();
        await Task.Delay(TimeSpan.FromMilliseconds(_pause), Clock);
        var waited = Clock.GetElapsedTime(before);
        Journal.Log.Waits.AddOrUpdate(due[0].Name, waited, (_, earlier) => earlier + waited);
        _idle += code.IsExecuting ? 0 : _pause;
        _pause = Math.Min(_pause * 2, LongestPause);
    }

    // A task that the garbage collector takes had nothing left to complete it. Collections are slow, so they get rarer.
    // One is not enough, since a message that is still being sent keeps the code that sent it alive.
    private bool CanNeverEnd(PendingWork[] due, ComponentActivity code)
    {
        if (
            _idle < _nextCollection
            || due.Any(work => work.Key is string id && !id.StartsWith("dotnet ", StringComparison.Ordinal))
        )
        {
            return false;
        }

        _nextCollection *= 2;
        GC.Collect();

        // Blazor does not expose an event handler's task, so this asks whether any of the components' code can resume.
        return due.All(work => work.Key is string ? !code.CanResume : work.Task is null);
    }

    private string DescribeGivenUp(PendingWork[] due)
    {
        var seconds = limit.TotalSeconds.ToString("0.#", CultureInfo.InvariantCulture);
        var names = string.Join(" and ", due.Select(work => work.Name).Distinct());
        return $"Waited {seconds} s for {names}, which did not end, so what follows is not tested. If the story is "
            + "meant to wait there, declare it with t.Hold<T>(), Fn().NeverReturns(), NeverRespond() or a fake "
            + "TimeProvider.";
    }
}
