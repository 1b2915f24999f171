using System.Security.Claims;
using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Settings;
using StoryGen.Stages;
using StoryGen.Stories;
using StoryGen.Waiting;

namespace StoryGen.Running;

/// <summary>
/// Connects one run with its stage and its page, only while the run lasts, since those go on to other runs.
/// </summary>
internal sealed class StageControl(
    RunJournal journal,
    IStageLease lease,
    IRunServices services,
    MockNetwork network,
    StoryNavigationManager navigation
) : IStageControl, IPageRun
{
    /// <summary>For when neither assertions nor the run have a limit.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private readonly StoryClock _clock = new(services);

    public IStage Stage { get; } = lease.Stage;

    public IPage? Page => lease.Page?.Page;

    public bool IsMounted { get; private set; }

    public RunJournal Journal => journal;

    public MockNetwork Network => network;

    // A test may advance a fake clock right after a click, and the handler has to have started its delay by then.
    public bool WaitsAfterActions => Stage.SettlesActions || _clock.Fake is not null;

    private RunWork Work =>
        LazyInitializer.EnsureInitialized(ref field, () => new(journal, network.Unanswered, _clock));

    // Half of what the step has left, so that waiting alone never makes it time out.
    private static TimeSpan WaitLimit =>
        new[] { BrowserSettings.Current.ExpectTimeout, TimeLimits.Remaining / 2 }
            .Where(limit => limit >= TimeSpan.Zero)
            .Min()
        ?? LongestWait;

    public Task MountAsync()
    {
        journal.ThrowIfEnded();
        IsMounted = true;
        return Stage.MountAsync();
    }

    public async Task RefreshAsync(Viewport viewport)
    {
        await (lease.Page?.ResizeAsync(viewport) ?? Task.CompletedTask);
        journal.ThrowIfEnded();
        await Stage.RefreshAsync();
        await SettleAsync(WaitFor.Events);
    }

    public Task ChangeUserAsync(IServiceProvider scope, ClaimsPrincipal user) => Stage.ChangeUserAsync(scope, user);

    public async Task<WaitResult> SettleAsync(WaitFor wait)
    {
        journal.ThrowIfEnded();

        // A component's own code would be waiting for itself.
        if (!IsMounted || ComponentActivity.IsCaller)
        {
            return WaitResult.Nothing;
        }

        var waiting = new PageWait(Work, wait, WaitLimit);
        await Stage.SettleAsync(waiting);
        return waiting.Result;
    }

    public Task AfterActionAsync() =>
        SettleAsync(WaitFor.Events).WaitAsync(Stage.SettlesActions ? Timeout.InfiniteTimeSpan : WaitLimit);

    public void RecordNavigation(string url) => navigation.Record(url);

    /// <summary>
    /// Counts the story as unmounted from now on, and returns the work that makes it so, which a stuck page is spared.
    /// </summary>
    public Func<Task> TakeDown()
    {
        (var wasMounted, IsMounted) = (IsMounted, false);
        return () => wasMounted ? Stage.UnmountAsync(new(Work, WaitFor.AllWork, WaitLimit)) : Task.CompletedTask;
    }

    /// <summary>Asks the services only when needed, since bUnit's take no more registrations after that.</summary>
    private sealed class StoryClock(IRunServices services) : IStoryClock
    {
        private readonly Lazy<TimeProvider?> _registered = new(() => services.Provider.GetService<TimeProvider>());

        public TimeProvider? Fake => _registered.Value is { } clock && !ZonedClock.IsReal(clock) ? clock : null;
    }
}
