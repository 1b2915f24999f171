using StoryGen.Browser;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>A stage as one run may use it: only while the run lasts, since the stage goes on to others.</summary>
internal sealed class StageControl(RunJournal journal, IStage stage, WarmPage? page) : IStageControl
{
    public IStage Stage => stage;

    public IPage? Page => page?.Page;

    public bool IsMounted { get; private set; }

    public Task MountAsync()
    {
        journal.ThrowIfEnded();
        IsMounted = true;
        return stage.MountAsync();
    }

    public async Task RefreshAsync(Viewport viewport)
    {
        await (page?.ResizeAsync(viewport) ?? Task.CompletedTask);
        journal.ThrowIfEnded();
        await stage.RefreshAsync();
        await SettleAsync(waitForHandlers: false);
    }

    public async Task SettleAsync(bool waitForHandlers)
    {
        journal.ThrowIfEnded();

        // A component's own code would be waiting for itself.
        if (IsMounted && !ComponentActivity.IsCaller)
        {
            await stage.SettleAsync(waitForHandlers);
        }
    }

    /// <summary>Counts the story as unmounted from now on, and returns the work that makes it so, which a stuck page is spared.</summary>
    public Func<Task> TakeDown()
    {
        (var wasMounted, IsMounted) = (IsMounted, false);
        return wasMounted ? stage.UnmountAsync : () => Task.CompletedTask;
    }
}
