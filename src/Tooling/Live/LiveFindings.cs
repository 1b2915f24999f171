using StoryGen.Stages;
using StoryGen.Waiting;

namespace StoryGen.Tooling;

/// <summary>
/// A stage collects findings when it settles, and nothing that a person does on a live page makes it settle.
/// </summary>
internal static class LiveFindings
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// Ends after <paramref name="until"/>, with no look under way that could take the next story's findings.
    /// </summary>
    public static async Task CollectAsync(IStage stage, RunJournal journal, Task until)
    {
        while (await Task.WhenAny(until, Task.Delay(Interval)) != until)
        {
            // A page that is too busy to settle, or is being replaced, is looked at again.
            await stage.SettleAsync(PageWait.ForEvents(journal)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
