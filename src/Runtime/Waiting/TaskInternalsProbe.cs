using Microsoft.JSInterop.Infrastructure;

namespace StoryGen.Waiting;

/// <summary>Tries <see cref="TaskInternals"/> on each kind of link between tasks that it has to follow.</summary>
internal static class TaskInternalsProbe
{
    /// <summary>Throws if a held task could be taken for unfinished work, or the other way round.</summary>
    public static void Verify()
    {
        var (held, free) = (new TaskCompletionSource().Task, new TaskCompletionSource().Task);
        var awaiting = AwaitOnDispatcher(held);
        var clock = new StoppedClock();
        var delay = Task.Delay(TimeSpan.FromSeconds(1), clock);
        var call = new DotNetInvocationInfo(assemblyName: null, "Method", dotNetObjectId: 0, callId: "1");
        _ = held.ContinueWith(_ => call.CallId, TaskScheduler.Default);
        Task[] stuck =
        [
            awaiting,
            Task.WhenAll(held, awaiting),
            Task.WhenAny(held, awaiting),
            held.WaitAsync(new CancellationTokenSource().Token),
        ];
        Task[] notStuck = [Task.WhenAll(held, free), Task.WhenAny(held, free), Task.WhenAny(held, awaiting, free)];

        var found = TaskInternals.StuckBehind([held]);
        if (
            !stuck.All(found.Contains)
            || notStuck.Any(found.Contains)
            || !found.Contains("dotnet 1")
            || !TaskInternals.DelaysOn(clock).Contains(delay)
        )
        {
            throw Dependency.Runtime.Unsupported(
                "links its tasks in another way, so that unfinished work cannot be followed"
            );
        }
    }

    // A synchronization context, as Blazor's dispatcher has, puts one more object between a task and what awaits it.
    private static Task AwaitOnDispatcher(Task task)
    {
        var awaiting = task;
        _ = Dispatcher
            .CreateDefault()
            .InvokeAsync(() =>
            {
                awaiting = AwaitAsync();
            });
        return awaiting;

        async Task AwaitAsync() => await task;
    }

    /// <summary>Keeps its timer's state, as a fake clock does.</summary>
    private sealed class StoppedClock : TimeProvider
    {
        public object? TimerState { get; private set; }

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, TimerState = state, Timeout.InfiniteTimeSpan, period);
    }
}
