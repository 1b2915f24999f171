using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Hosting;

namespace StoryGen.Journal;

/// <summary>
/// Gives a run the exceptions that nothing else would report: those of its threads, which would end the process, and
/// those of its discarded tasks and <see cref="System.Timers.Timer"/>s, which would be lost.
/// </summary>
internal static class StrayExceptions
{
    private static readonly ConditionalWeakTable<Exception, Origin> Origins = [];
    private static readonly RecentItems<Exception> ThrownLate = new(200);
    private static int _installed;
    private static bool _anyThrown;

    public static RunJournal? OriginOf(Exception error) =>
        Origins.TryGetValue(error, out var origin) ? origin.Run : null;

    public static void Catch()
    {
        if (Interlocked.Exchange(ref _installed, 1) == 1)
        {
            return;
        }

        // By the time that an exception counts as unhandled, its thread has left the run's context.
        AppDomain.CurrentDomain.FirstChanceException += (_, thrown) => Remember(thrown.Exception);
        TaskScheduler.UnobservedTaskException += (_, lost) =>
            Array.ForEach([.. lost.Exception.Flatten().InnerExceptions], ReportLost);
        try
        {
            ExceptionHandling.SetUnhandledExceptionHandler(error =>
            {
                var run = OriginOf(error);
                run?.Errors.Abort(error);
                return run is not null;
            });
        }
        catch (InvalidOperationException)
        {
            Warnings.Add(
                "The project has called ExceptionHandling.SetUnhandledExceptionHandler, and a process has only one. "
                    + "An exception on a component's own thread or timer therefore goes to that handler, and does "
                    + "not fail its story."
            );
        }
    }

    /// <summary>Throws unless an exception that the dispatcher has put in a task can be told by its trace.</summary>
    public static async Task VerifyAsync()
    {
        var failing = Dispatcher.CreateDefault().InvokeAsync(new Action(() => throw new InvalidOperationException()));
        await Task.WhenAny(failing);
        if (!WasSwallowed(failing.Exception!.InnerException!))
        {
            throw Dependency.Blazor.Unsupported("catches the exceptions of InvokeAsync elsewhere");
        }
    }

    /// <summary>
    /// Reports what the run's components threw and nothing caught. That takes a garbage collection, so it is done only
    /// if the run saw an exception.
    /// </summary>
    public static void Flush(RunJournal run)
    {
        if (run.Thrown.ToArray() is { Length: > 0 } thrown && !run.Errors.Any)
        {
            Flush(thrown);
        }
    }

    /// <summary>The same for all that came after their runs, or whose tasks were still in use then.</summary>
    public static void FlushLate()
    {
        if (Volatile.Read(ref _anyThrown))
        {
            Flush(ThrownLate.ToArray());
        }
    }

    private static void Flush(Exception[] thrown)
    {
        var waitedFor = thrown.OfType<AggregateException>().SelectMany(all => all.InnerExceptions);
        Array.ForEach([.. thrown.Where(WasSwallowed).Except(waitedFor)], ReportLost);
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }

    // An exception's own trace ends where it was last caught. Blazor's dispatcher puts it in the task of InvokeAsync,
    // but marks that as observed if other work has queued behind it.
    private static bool WasSwallowed(Exception error) =>
        new StackTrace(error).GetFrames().LastOrDefault()?.GetMethod()?.DeclaringType is { } catcher
        && (
            catcher == typeof(System.Timers.Timer)
            || (catcher.Assembly == typeof(Dispatcher).Assembly && catcher.IsSubclassOf(typeof(SynchronizationContext)))
        );

    private static void Remember(Exception error)
    {
        if (RunJournal.Current is not { } run)
        {
            return;
        }

        // A fake clock's timers, and t.InvokeAsync, run a component's code in the test's flow.
        var isOfComponent =
            ComponentActivity.IsCaller
            || SynchronizationContext.Current?.GetType().Assembly == typeof(Dispatcher).Assembly;

        // Work that is being torn down finds its page and services gone, as it does in the app.
        var isTeardown =
            error is OperationCanceledException or JSDisconnectedException or HostAbortedException
            || (error is JSException or ObjectDisposedException && run.IsTearingDown);
        var wasSuspect = Origins.TryGetValue(error, out var known) && known.Run == run && known.IsSuspect;
        Origins.AddOrUpdate(error, new(run, wasSuspect || (isOfComponent && !isTeardown)));
        if (isOfComponent && !isTeardown && !wasSuspect)
        {
            Volatile.Write(ref _anyThrown, true);
            (run.HasEnded ? ThrownLate : run.Thrown).Add(error);
        }
    }

    private static void ReportLost(Exception error)
    {
        if (
            Origins.TryGetValue(error, out var origin)
            && origin.IsSuspect
            && !IsOfClosedCircuit(error)
            && !IsFollowedRedirect(error)
        )
        {
            origin.Run.Errors.Abort(error);
        }
    }

    // Blazor itself throws, and discards it, when a handler ends after its circuit has closed.
    private static bool IsOfClosedCircuit(Exception error) =>
        error.StackTrace?.Contains("DotNetDispatcher.EndInvokeDotNet", StringComparison.Ordinal) == true;

    // From .NET 11, Blazor answers a form post's navigation with its redirect, and also leaves it in a task that it
    // discards.
    private static bool IsFollowedRedirect(Exception error) =>
        error is NavigationException
        && error.StackTrace?.Contains(".EndpointHtmlRenderer.", StringComparison.Ordinal) == true;

    private sealed record Origin(RunJournal Run, bool IsSuspect);
}
