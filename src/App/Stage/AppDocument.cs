using StoryGen.Stages;
using StoryGen.Waiting;

namespace StoryGen.Apps;

/// <summary>
/// The app's document, for one wait. It is settled when every interactive part is live and idle, and no other page has
/// been asked for meanwhile.
/// </summary>
internal sealed class AppDocument(AppStage stage, ServedPages pages, IStageBrowser browser) : IActivitySource
{
    // A response that is no HTML document has none of our script.
    private const string Script = """
        window.storygen ? storygen.look() : document.readyState === 'complete'
          && JSON.stringify({ stamp: '', isInteractive: true, pending: [], isUnwatched: 'Blazor' in window })
        """;

    private int _requested;

    /// <summary>Null until it has been looked at, and where scripts cannot be run.</summary>
    public DocumentState? State { get; private set; }

    /// <summary>In the order in which they are waited for.</summary>
    public IActivitySource[] Sources => [pages, this, new Circuit(this, stage), new SamePage(this)];

    public async Task<PageActivity> LookAsync()
    {
        _requested = pages.Requested;
        return (State = await ReadAsync()) switch
        {
            { IsUnwatched: true } => throw new StoryException(
                "The app's page runs Blazor, but StoryGen's script did not load in it, so nothing can tell when the "
                    + "page is ready. The page needs a <head> near its start, and its Content-Security-Policy has "
                    + "to allow scripts of its own origin."
            ),
            { IsArriving: true } when !pages.IsStreaming => new PageActivity.Navigating(),
            { HasCircuit: false } state => new PageActivity.Quiet(
                state.Pending.Select(PendingWork.InBrowser),
                pages.Code
            ),
            _ => new PageActivity.None(),
        };
    }

    private async Task<DocumentState?> ReadAsync() =>
        await browser.WaitForTextAsync(Script) is { } json
            ? JsonSerializer.Deserialize<DocumentState>(json, JsonSerializerOptions.Web)
            : null;

    // A handler may have navigated.
    private async Task<bool> HasMovedOnAsync()
    {
        var now = State is { HasCircuit: true } ? await ReadAsync() : State;
        return State is not null
            && (pages.Requested != _requested || now?.Stamp != State.Stamp || (now.IsArriving && !pages.IsStreaming));
    }

    private sealed class Circuit(AppDocument document, AppStage stage) : IActivitySource
    {
        public async Task<PageActivity> LookAsync() =>
            document.State is { HasCircuit: true } && stage.Circuit is { } circuit
                ? await new CircuitActivity(circuit, stage.Story).LookAsync()
                : new PageActivity.None();
    }

    private sealed class SamePage(AppDocument document) : IActivitySource
    {
        public async Task<PageActivity> LookAsync() =>
            await document.HasMovedOnAsync() ? new PageActivity.Navigating() : new PageActivity.None();
    }
}

/// <summary>What app.js says of its document.</summary>
/// <param name="Stamp">Changes with each navigation.</param>
/// <param name="IsArriving">Whether its HTML is still being received.</param>
/// <param name="IsInteractive">Whether any part has a render mode.</param>
/// <param name="HasCircuit">Whether it is connected to Blazor Server.</param>
/// <param name="Pending">The ids and names of its unfinished work.</param>
/// <param name="IsUnwatched">Whether it runs Blazor without our script.</param>
internal sealed record DocumentState(
    string Stamp,
    bool IsArriving,
    bool IsInteractive,
    bool HasCircuit,
    string[][] Pending,
    bool IsUnwatched
);
