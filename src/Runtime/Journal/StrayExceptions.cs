using System.Runtime.ExceptionServices;

namespace StoryGen.Journal;

/// <summary>An exception in a component's timer or thread would end the process, and all other tests. It goes to its run instead.</summary>
internal static class StrayExceptions
{
    private static readonly ConditionalWeakTable<Exception, RunJournal> Origins = [];
    private static int _installed;

    public static RunJournal? OriginOf(Exception error) => Origins.TryGetValue(error, out var run) ? run : null;

    public static void Catch()
    {
        if (Interlocked.Exchange(ref _installed, 1) == 1)
        {
            return;
        }

        // By the time that an exception counts as unhandled, its thread has left the run's context.
        AppDomain.CurrentDomain.FirstChanceException += (_, thrown) =>
        {
            if (RunJournal.Current is { } run)
            {
                Origins.AddOrUpdate(thrown.Exception, run);
            }
        };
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
            // A process has one handler, and the project set its own.
        }
    }
}
