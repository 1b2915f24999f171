namespace StoryGen.Running;

/// <summary>Gives each step of a run its time, and puts what it throws in the journal. Work that runs out of time is abandoned.</summary>
internal sealed class TimeLimits(RunJournal journal, TimeSpan timeout, Diagnosis diagnosis)
{
    private static readonly TimeSpan TeardownLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan StuckPageLimit = TimeSpan.FromSeconds(2);
    private static readonly AsyncLocal<(long Start, TimeSpan Limit)?> Step = new();

    private int _unfinished;

    /// <summary>What is left of the calling step's time. Null if it has no limit, or is over and has left this caller behind.</summary>
    public static TimeSpan? Remaining => Step.Value is var (start, limit) && limit - Stopwatch.GetElapsedTime(start) is var left && left > TimeSpan.Zero ? left : null;

    public Diagnosis Diagnosis => diagnosis;

    /// <summary>Whether the page is stuck or has failed us, or abandoned work could still reach it.</summary>
    public bool IsPageInDoubt => diagnosis.IsPageStuck || Volatile.Read(ref _unfinished) > 0;

    private TimeSpan CleanUpLimit => timeout == Timeout.InfiniteTimeSpan || timeout < TeardownLimit ? timeout : TeardownLimit;

    /// <summary>Runs until the work ends, something else fails the run, or the time is up.</summary>
    public async Task RaceAsync(Func<Task> work, CancellationToken cancellationToken)
    {
        var playing = InRunAsync(work, timeout);
        try
        {
            if (await Task.WhenAny(playing, journal.Errors.Aborted).WaitAsync(timeout, cancellationToken) == playing && playing.Result is { } error)
            {
                journal.Errors.AbortUnlessAborted(error);
            }
        }
        catch (TimeoutException)
        {
            journal.Errors.Abort(await diagnosis.ExplainTimeoutAsync(timeout));
        }
        catch (OperationCanceledException)
        {
            journal.Errors.Abort(new StoryException("The test run was cancelled."));
        }
    }

    public Task HookAsync(string what, Func<Task> work) => BoundAsync(what, work, diagnosis.IsPageStuck ? StuckPageLimit : journal.Errors.Any ? CleanUpLimit : timeout);

    public Task CleanUpAsync(string what, Func<Task> work) => BoundAsync(what, work, CleanUpLimit);

    public Task DisposeAsync(string what, Func<Task> work) => BoundAsync(what, work, diagnosis.IsPageStuck ? StuckPageLimit : TeardownLimit);

    /// <summary>Work that may use the page. After a failure the page may be dead, which says nothing new.</summary>
    public Task OnPageAsync(string what, Func<Task> work)
    {
        var aborted = journal.Errors.Aborted;
        return diagnosis.IsPageStuck ? Task.CompletedTask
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
        try
        {
            if (await InRunAsync(work, limit).WaitAsync(Debugger.IsAttached ? Timeout.InfiniteTimeSpan : limit) is { } error)
            {
                journal.Errors.Add(error);
            }
        }
        catch (TimeoutException)
        {
            journal.Errors.Add(new StoryException($"{what} did not end within {limit.TotalSeconds:0.#} s."));
        }
    }

    // On the thread pool, so that code which blocks cannot block the wait for it.
    private Task<Exception?> InRunAsync(Func<Task> work, TimeSpan limit)
    {
        Interlocked.Increment(ref _unfinished);
        return Task.Run(async () =>
        {
            try
            {
                journal.Enter();
                Step.Value = (Stopwatch.GetTimestamp(), limit);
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
