using System.Runtime.ExceptionServices;

namespace StoryGen.Assertions;

/// <summary>Runs a run's assertions, and keeps count so that none is lost.</summary>
internal sealed class RunAssertions(RunJournal journal, Func<bool, Task> settle)
{
    private readonly ConcurrentDictionary<Task, bool> _unfinished = new();
    private int _count;

    public int? ExpectedCount { get; set; }

    public Task RunAsync(Func<string> describe, Func<Task> assertion, bool isSoft, bool waitsForHandlers)
    {
        var nested = RunLog.InsideAssertion;
        var task = journal.Log.RunAsync(StepKind.Assertion, describe, async () =>
        {
            await settle(waitsForHandlers);
            await assertion();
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
    public Task WaitForAsync(string source, Func<Task> assertion, TimeSpan? timeout) => RunAsync(
        () => $"WaitForAsync({source.ReplaceLineEndings(" ")})",
        async () =>
        {
            var retry = new Retry(timeout, journal.CancellationToken);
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
        waitsForHandlers: false);

    /// <summary>Awaits the assertions that the test did not, then checks their number.</summary>
    public async Task VerifyAsync()
    {
        await Task.WhenAll(_unfinished.Keys);
        if (ExpectedCount is { } expected && expected != _count)
        {
            throw new ExpectationException($"Expected {ValueText.Count(expected, "assertion")}, but the test made {_count}.");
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
            journal.Errors.Add(ExceptionDispatchInfo.SetRemoteStackTrace(new ExpectationException(ErrorText.Describe(error)), OwnFrames(caller)));
        }
    }

    private static string OwnFrames(StackTrace stack) =>
        new StackTrace(stack.GetFrames().Where(frame => frame.GetFileName() is not null && frame.GetMethod()?.Module != typeof(RunAssertions).Module).Take(3)).ToString();
}
