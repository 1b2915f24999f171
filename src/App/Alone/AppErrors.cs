using Microsoft.AspNetCore.Diagnostics;

namespace StoryGen.Apps;

internal static class AppErrors
{
    /// <summary>
    /// Gives the run what the app throws while it answers a request, also if its middleware handles that.
    /// </summary>
    public static async Task ReportAsync(HttpContext context, RunJournal journal, Func<Task> answer)
    {
        try
        {
            await answer();
            if (
                context.Features.Get<IExceptionHandlerFeature>()?.Error is { } handled
                && !(handled is ObjectDisposedException && journal.IsTearingDown)
            )
            {
                journal.Errors.Abort(handled);
            }
        }
        catch (ObjectDisposedException) when (journal.IsTearingDown)
        {
            // The page's last request, such as Blazor's disconnect, came while the app was stopping.
            context.Abort();
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            journal.Errors.Abort(error);
            throw;
        }
    }
}
