using Microsoft.AspNetCore.Http;
using StoryGen.Running;
using StoryGen.Server;

namespace StoryGen.Stages;

/// <summary>The server's side of one browser page: where runs are shown. It knows nothing of Playwright.</summary>
internal abstract class Stage(string id, StoryHost host)
{
    private volatile StoryRun? _run;

    public string Id => id;

    public StoryHost Host => host;

    /// <summary>Where a browser opens this stage.</summary>
    public Uri Address => new(host.Address, HostRoutes.StagePrefix + id);

    /// <summary>The run on stage, from its start until the page is reset.</summary>
    public StoryRun? Run
    {
        get => _run;
        protected set => _run = value;
    }

    /// <summary>The circuit of the current document, once it has one.</summary>
    public StageCircuit? Circuit { get; protected set; }

    /// <summary>Answers a request for <see cref="Address"/>.</summary>
    public abstract Task ServeAsync(HttpContext context);

    public abstract void OnCircuitOpened(StageCircuit circuit);

    public abstract void OnCircuitLost();

    public abstract Task BeginAsync(StoryRun run);

    /// <summary>Starts to render the story afresh.</summary>
    public abstract Task MountAsync();

    /// <summary>Renders again after a change of args or globals.</summary>
    public abstract Task RefreshAsync();

    /// <summary>Waits until Blazor has handled the events already sent and the browser has applied the renders.</summary>
    /// <param name="waitForHandlers">Also gives async handlers and lifecycle methods a short while to end.</param>
    public abstract Task SettleAsync(bool waitForHandlers);

    public abstract Task UnmountAsync();

    /// <summary>Ends the run's stay, and undoes what it can of its traces.</summary>
    public abstract Task<PageVerdict> ResetAsync();

    /// <summary>Ends the run's stay on a page that will be thrown away.</summary>
    public void Abandon() => Run = null;
}

/// <summary>What a page needs before another run can use it, and why.</summary>
internal sealed record PageVerdict(PageNeed Need, string? Reason = null)
{
    public static PageVerdict Clean { get; } = new(PageNeed.Nothing);

    public PageVerdict Or(PageVerdict other) => other.Need > Need ? other : this;
}

/// <summary>The numbers are shared with reset.js.</summary>
internal enum PageNeed
{
    Nothing = 0,
    NewDocument = 1,
    NewContext = 2,
}
