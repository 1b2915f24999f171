using System.Runtime.ExceptionServices;

namespace StoryGen.Assertions;

/// <summary>Runs a run's assertions, and keeps count so that none is lost.</summary>
internal sealed class RunAssertions(RunJournal journal, ISettler settler)
{
    private readonly ConcurrentDictionary<Task, bool> _unfinished = new();
    private int _count;

    public int? ExpectedCount { get; set; }

    /// <summary>The assertion is told what had to be waited for first.</summary>
    public Task RunAsync(Func<string> describe, Func<WaitResult, Task> assertion, bool isSoft, WaitFor wait)
    {
        var nested = RunLog.InsideAssertion;
        var task = journal.Log.RunAsync(StepKind.Assertion, describe, async () =>
        {
            var before = await settler.SettleAsync(wait);
            await assertion(before);

            // It may have passed only after the work had ended.
            if (
                before.Unfinished.Count > 0
                && await settler.SettleAsync(WaitFor.Events) is { Unfinished: { Count: > 0 } work }
            )
            {
                RunLog.Note($"while {string.Join(" and ", work)} had not ended");
            }
        });
        if (nested)
        {
            return task;
        }

        Interlocked.Increment(ref _count);
        task = isSoft ? SoftenAsync(task, new StackTrace(skipFrames: 1, fNeedFileInfo: true)) : task;
        _unfinished[task] = true;
        return ForgetWhenDoneAsync(task);
    }

    /// <summary>Repeats any assertion until it stops throwing.</summary>
    public Task WaitForAsync(string source, Func<Task> assertion, TimeSpan? timeout) =>
        RunAsync(
            () => $"WaitForAsync({source.ReplaceLineEndings(" ")})",
            async _ =>
            {
                var retry = new Retry(timeout, journal);
                while (true)
                {
                    try
                    {
                        await assertion();
                        return;
                    }
                    catch (Exception) when (!journal.CancellationToken.IsCancellationRequested)
                    {
                        if (!await retry.WaitAsync())
                        {
                            throw;
                        }
                    }
                }
            },
            isSoft: false,
            WaitFor.Events
        );

    /// <summary>Awaits the assertions that the test did not, then checks their number.</summary>
    public async Task VerifyAsync()
    {
        await Task.WhenAll(_unfinished.Keys);
        if (ExpectedCount is { } expected && expected != _count)
        {
            throw new ExpectationException(
                $"Expected {ValueText.Count(expected, "assertion")}, but the test made {_count}."
            );
        }
    }

    private async Task ForgetWhenDoneAsync(Task task)
    {
        try
        {
            await task;
        }
        finally
        {
            _unfinished.TryRemove(task, out _);
        }
    }

    private async Task SoftenAsync(Task task, StackTrace caller)
    {
        try
        {
            await task;
        }
        catch (Exception error) when (!journal.CancellationToken.IsCancellationRequested)
        {
            journal.Errors.Add(
                ExceptionDispatchInfo.SetRemoteStackTrace(
                    new ExpectationException(ErrorText.Describe(error)),
                    OwnFrames(caller)
                )
            );
        }
    }

    private static string OwnFrames(StackTrace stack) =>
        new StackTrace(
            stack
                .GetFrames()
                .Where(frame =>
                    frame.GetFileName() is not null && frame.GetMethod()?.Module != typeof(RunAssertions).Module
                )
                .Take(3)
        ).ToString();
}
