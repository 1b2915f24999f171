using System.Security.Claims;
using StoryGen.Browser;
using StoryGen.Settings;
using StoryGen.Stages;
using StoryGen.Stories;
using StoryGen.Waiting;

namespace StoryGen.Running;

/// <summary>A stage as one run may use it: only while the run lasts, since the stage goes on to others.</summary>
internal sealed class StageControl(RunWork work, IStage stage, WarmPage? page) : IStageControl
{
    /// <summary>For when neither assertions nor the run have a limit.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    public IStage Stage => stage;

    public IPage? Page => page?.Page;

    public bool IsMounted { get; private set; }

    // Half of what the step has left, so that waiting alone never makes it time out.
    private static TimeSpan WaitLimit => new[] { BrowserSettings.ExpectTimeout, TimeLimits.Remaining / 2 }.Where(limit => limit >= TimeSpan.Zero).Min() ?? LongestWait;

    public Task MountAsync()
    {
        work.Journal.ThrowIfEnded();
        IsMounted = true;
        return stage.MountAsync();
    }

    public async Task RefreshAsync(Viewport viewport)
    {
        await (page?.ResizeAsync(viewport) ?? Task.CompletedTask);
        work.Journal.ThrowIfEnded();
        await stage.RefreshAsync();
        await SettleAsync(Wait.Events);
    }

    public Task ChangeUserAsync(IServiceProvider services, ClaimsPrincipal user) => stage.ChangeUserAsync(services, user);

    public async Task<Waited> SettleAsync(Wait wait)
    {
        work.Journal.ThrowIfEnded();

        // A component's own code would be waiting for itself.
        if (!IsMounted || ComponentActivity.IsCaller)
        {
            return Waited.Nothing;
        }

        var patience = new Patience(work, wait, WaitLimit);
        await stage.SettleAsync(patience);
        return patience.Result;
    }

    /// <summary>For a run on a fake clock, whose test may advance it next: the handler has to have started its delay by then.</summary>
    public Task AwaitHandlerStartAsync() => SettleAsync(Wait.Events).WaitAsync(WaitLimit);

    /// <summary>Counts the story as unmounted from now on, and returns the work that makes it so, which a stuck page is spared.</summary>
    public Func<Task> TakeDown()
    {
        (var wasMounted, IsMounted) = (IsMounted, false);
        return () => wasMounted ? stage.UnmountAsync(new(work, Wait.Work, WaitLimit)) : Task.CompletedTask;
    }
}
