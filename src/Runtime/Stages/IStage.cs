using System.Security.Claims;
using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;
using StoryGen.Waiting;

namespace StoryGen.Stages;

/// <summary>Where a story is shown. A run uses these members in this order, and never asks which kind of stage it has.</summary>
internal interface IStage
{
    Site Site { get; }

    /// <summary>Makes the run's container, from what the story registers and what this stage adds.</summary>
    Task<IRunServices> CreateServicesAsync(StoryServices wanted);

    Task BeginAsync(Scene scene);

    /// <summary>Starts to render the story afresh.</summary>
    Task MountAsync();

    /// <summary>Renders again, if the story is mounted.</summary>
    Task RefreshAsync();

    /// <inheritdoc cref="IStageControl.ChangeUserAsync"/>
    Task ChangeUserAsync(IServiceProvider services, ClaimsPrincipal user);

    /// <summary>Waits until Blazor has handled the events already sent and the browser has applied the renders, then for unfinished work.</summary>
    Task SettleAsync(Patience patience);

    /// <summary>Whether an action can bring a page that is not ready for the next, so that each has to be followed by a wait.</summary>
    bool SettlesActions => false;

    /// <summary>Calls one of StoryGen's scripts, if the page is connected, and does not wait.</summary>
    void Tell(string function, object argument);

    /// <summary>Completes once no component blocks Blazor's dispatcher.</summary>
    Task ProbeAsync();

    Task UnmountAsync(Patience patience);

    /// <summary>Ends the run's stay, and undoes what it can of its traces.</summary>
    Task<PageVerdict> ResetAsync();
}

/// <summary>A stage that is a page in a browser, be it Playwright's or a person's. Disposing it stops serving the page.</summary>
internal interface IBrowserStage : IStage, IDisposable
{
    string Id { get; }

    /// <summary>Where a browser opens it.</summary>
    Uri Address { get; }

    /// <summary>What is on stage, from a run's start until the reset.</summary>
    Scene? Scene { get; }

    /// <summary>What its first document finds in the browser's storage.</summary>
    StorageSeed Storage { get; }

    /// <summary>Whether another run can follow on the same document.</summary>
    bool IsReusable { get; }

    /// <summary>Completes when the page has gone for good.</summary>
    Task Lost { get; }

    /// <summary>Does what is needed once, before the first run.</summary>
    Task LoadAsync(CancellationToken cancellationToken);

    /// <summary>Removes the traces that the last reset listed.</summary>
    Task UndoAsync() => Task.CompletedTask;
}

/// <summary>The browser's part in showing a stage.</summary>
internal interface IStageBrowser
{
    Task OpenAsync(Uri address);

    /// <summary>A document that is still streaming is not complete.</summary>
    Task WaitForDocumentAsync(bool complete);

    /// <summary>Reports the message and the stack of each uncaught error, and the text of each logged one.</summary>
    void WatchScripts(Action<string, string> onUncaught, Action<string> onLogged);

    /// <summary>Reports each address that the page comes to.</summary>
    void WatchAddress(Action<string> onArrived);

    /// <summary>Waits until a script's value is text, from one document to the next. Null where scripts cannot be run.</summary>
    Task<string?> WaitForTextAsync(string script);

    /// <summary>Makes the current entry the only one. False if this browser cannot.</summary>
    Task<bool> ForgetHistoryAsync();

    /// <summary>Drops what the current document's origin has stored, but for WebAssembly's files. False if this browser cannot.</summary>
    Task<bool> ForgetStorageAsync(Uri origin);

    /// <summary>Returns once the destination has loaded.</summary>
    Task LeaveAsync(Uri destination);
}
