using System.Security.Claims;
using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;
using StoryGen.Waiting;

namespace StoryGen.Stages;

/// <summary>
/// Where a story is shown. A run uses these members in this order, and never asks which kind of stage it has.
/// </summary>
internal interface IStage : IPageScripts
{
    Site Site { get; }

    /// <summary>Makes the run's container, from what the story registers and what this stage adds.</summary>
    Task<IRunServices> CreateServicesAsync(StoryServices wanted);

    Task BeginAsync(StagedStory staged);

    /// <summary>Starts to render the story afresh.</summary>
    Task MountAsync();

    /// <summary>Renders again, if the story is mounted.</summary>
    Task RefreshAsync();

    /// <inheritdoc cref="IStageControl.ChangeUserAsync"/>
    Task ChangeUserAsync(IServiceProvider services, ClaimsPrincipal user);

    /// <summary>
    /// Waits until Blazor has handled the events already sent and the browser has applied the renders, then for
    /// unfinished work.
    /// </summary>
    Task SettleAsync(PageWait wait);

    /// <summary>
    /// Whether an action can bring a page that is not ready for the next, so that each has to be followed by a wait.
    /// </summary>
    bool SettlesActions => false;

    /// <summary>Completes once no component blocks Blazor's dispatcher.</summary>
    Task ProbeAsync();

    Task UnmountAsync(PageWait wait);

    /// <summary>Undoes what it can of the run's changes, and says what is left.</summary>
    Task<PageState> ResetAsync();
}

/// <summary>
/// A stage that is a page in a browser, be it Playwright's or a person's. Disposing it stops serving the page.
/// </summary>
internal interface IBrowserStage : IStage, IDisposable
{
    string Id { get; }

    /// <summary>Where a browser opens it.</summary>
    Uri Address { get; }

    /// <summary>What it shows, from a run's start until the reset.</summary>
    StagedStory? Story { get; }

    /// <summary>What its first document finds in the browser's storage.</summary>
    StorageSeed Storage { get; }

    /// <summary>Whether another run can follow on the same document.</summary>
    bool IsReusable { get; }

    /// <summary>Completes when the page has gone for good.</summary>
    Task Lost { get; }

    /// <summary>Does what is needed once, before the first run.</summary>
    Task LoadAsync(CancellationToken cancellationToken);

    /// <summary>Removes the traces that the last reset listed.</summary>
    Task RemoveTracesAsync() => Task.CompletedTask;
}
