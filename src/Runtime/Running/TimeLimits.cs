namespace StoryGen.Running;

/// <summary>
/// Gives each step of a run its time, and puts what it throws in the journal. Work that runs out of time is abandoned.
/// </summary>
internal sealed class TimeLimits(RunJournal journal, TimeSpan timeout, FailureInspector inspector)
{
    private static readonly TimeSpan TeardownLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan StuckPageLimit = TimeSpan.FromSeconds(2);

    private int _unfinished;

    /// <summary>
    /// What is left of the calling step's time. Null if it has no limit, or is over and has left this caller behind.
    /// </summary>
    public static TimeSpan? Remaining =>
        RunScope.Current is { Deadline: var (start, limit), Journal: { } run }
        && limit - run.Clock.GetElapsedTime(start) is var left
        && left > TimeSpan.Zero
            ? left
            : null;

    /// <summary>Whether the page is stuck or has thrown, or abandoned work could still reach it.</summary>
    public bool IsPageInDoubt => inspector.IsPageStuck || Volatile.Read(ref _unfinished) > 0;

    private TimeSpan CleanUpLimit =>
        timeout == Timeout.InfiniteTimeSpan || timeout < TeardownLimit ? timeout : TeardownLimit;

    /// <summary>Runs until the work ends, something else fails the run, or the time is up.</summary>
    public async Task RaceAsync(Func<Task> work, CancellationToken cancellationToken)
    {
        using var timeUp = new CancellationTokenSource(timeout, journal.Clock);
        var playing = InRunAsync(work, timeout);
        try
        {
            if (
                await Task.WhenAny(playing, journal.Errors.Aborted).WaitAsync(cancellationToken).WaitAsync(timeUp.Token)
                    == playing
                && playing.Result is { } error
            )
            {
                journal.Errors.AbortUnlessAborted(error);
            }
        }
        catch (OperationCanceledException) when (timeUp.IsCancellationRequested)
        {
            journal.Errors.Abort(await inspector.ExplainTimeoutAsync(timeout));
        }
        catch (OperationCanceledException)
        {
            journal.Errors.Abort(new StoryException("The test run was cancelled."));
        }
    }

    public Task HookAsync(string what, Func<Task> work) =>
        BoundAsync(
            what,
            work,
            inspector.IsPageStuck ? StuckPageLimit
                : journal.Errors.Any ? CleanUpLimit
                : timeout
        );

    public Task CleanUpAsync(string what, Func<Task> work) => BoundAsync(what, work, CleanUpLimit);

    public Task DisposeAsync(string what, Func<Task> work) =>
        BoundAsync(what, work, inspector.IsPageStuck ? StuckPageLimit : TeardownLimit);

    /// <summary>Work that may use the page. After a failure the page may be dead, which says nothing new.</summary>
    public Task OnPageAsync(string what, Func<Task> work)
    {
        var aborted = journal.Errors.Aborted;
        return inspector.IsPageStuck ? Task.CompletedTask
            : aborted.IsCompleted ? Task.WhenAny(InRunAsync(WatchedAsync, StuckPageLimit), Task.Delay(StuckPageLimit))
            : BoundAsync(what, UntilAbortedAsync, timeout);

        async Task UntilAbortedAsync()
        {
            var first = await Task.WhenAny(aborted, WatchedAsync());
            await (aborted.IsCompleted ? Task.CompletedTask : first);
        }

        async Task WatchedAsync()
        {
            // It stays counted if it throws.
            Interlocked.Increment(ref _unfinished);
            await work();
            Interlocked.Decrement(ref _unfinished);
        }
    }

    private async Task BoundAsync(string what, Func<Task> work, TimeSpan limit)
    {
        using var timeUp = new CancellationTokenSource(
            Debugger.IsAttached ? Timeout.InfiniteTimeSpan : limit,
            journal.Clock
        );
        try
        {
            if (await InRunAsync(work, limit).WaitAsync(timeUp.Token) is { } error)
            {
                journal.Errors.Add(error);
            }
        }
        catch (OperationCanceledException)
        {
            journal.Errors.Add(new StoryException($"{what} did not end within {limit.TotalSeconds:0.#} s."));
        }
    }

    // On the thread pool, so that code which blocks cannot block the wait for it.
    private Task<Exception?> InRunAsync(Func<Task> work, TimeSpan limit)
    {
        Interlocked.Increment(ref _unfinished);
        var start = journal.Clock.GetTimestamp();
        return Task.Run(async () =>
        {
            try
            {
                using var inRun = RunScope.Enter(journal);
                using var inStep = (RunScope.Current with { Deadline = (start, limit) }).Enter();
                await work();
                return null;
            }
            catch (Exception error)
            {
                return error;
            }
            finally
            {
                Interlocked.Decrement(ref _unfinished);
            }
        });
    }
}
