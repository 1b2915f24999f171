using Microsoft.AspNetCore.Components.Routing;
using StoryGen.Http;
using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>StoryGen's scripts in the page that shows a story.</summary>
internal interface IPageScripts
{
    /// <summary>Calls a function if the page is connected, and does not wait.</summary>
    void CallScript(string function, object argument);
}

/// <summary>
/// Starts at the story's route. A navigation is recorded and changes the address and the history, but the story stays
/// on the page.
/// </summary>
internal sealed class StoryNavigationManager : NavigationManager
{
    private readonly Site _site;
    private readonly RunJournal _journal;
    private readonly NavigationSpies _spies;
    private readonly IStoryTree _tree;
    private readonly IPageScripts _scripts;
    private bool _isLocked;
    private int _shown;

    public StoryNavigationManager(
        string? route,
        Site site,
        RunJournal journal,
        NavigationSpies spies,
        IStoryTree tree,
        IPageScripts scripts
    )
    {
        (_site, _journal, _spies, _tree, _scripts, HasRoute) = (site, journal, spies, tree, scripts, route is not null);
        if (
            !System.Uri.TryCreate(site.Origin, route ?? "/", out var url)
            || !site.Origin.IsBaseOf(url)
            || Site.IsReserved(url.AbsolutePath)
        )
        {
            throw new StoryException($"Route is \"{route}\". Give a path within the app, such as \"/orders?page=2\".");
        }

        Initialize(site.Origin.AbsoluteUri, (InitialUri = url).AbsoluteUri);
    }

    /// <summary>Raised in the flow of the code that navigates.</summary>
    public event Action<string>? Recorded;

    /// <summary>Whether the story sets its address.</summary>
    public bool HasRoute { get; }

    public Uri InitialUri { get; }

    /// <summary>Records a page load that the browser has asked for.</summary>
    public void Record(string url) => Record(url, new() { ForceLoad = true });

    /// <summary>For a link or a page load that the browser has held back.</summary>
    public Task FromBrowserAsync(string url, bool isLink, bool replaces) =>
        NavigateAsync(url, new() { ForceLoad = !isLink, ReplaceHistoryEntry = replaces }, isLink);

    /// <summary>Asks the location-changing handlers before the browser goes back or forward.</summary>
    public async Task<bool> MayTraverseAsync(string url, string? state) =>
        await NotifyLocationChangingAsync(url, state, isNavigationIntercepted: false);

    /// <summary>
    /// The browser has followed a link, or gone back or forward, when it had shown so many of this manager's
    /// navigations.
    /// </summary>
    public void OnArrived(string url, string? state, bool isLink, int shown)
    {
        if (isLink)
        {
            Record(url, default);
        }

        // Otherwise one of them is on its way there, and will have the last word.
        if (shown >= _shown)
        {
            (Uri, HistoryEntryState) = (url, state);

            // Blazor reports going back as an intercepted link too.
            Announce(isLink: true);
        }
    }

    /// <summary>A new document knows nothing of what the last one was told.</summary>
    public void OnNewDocument()
    {
        _shown = 0;
        SetNavigationLockState(_isLocked);
    }

    public override void Refresh(bool forceReload = false)
    {
        if (!_journal.HasEnded)
        {
            _spies.Refreshes.Invoke(forceReload);
            base.Refresh(forceReload);
        }
    }

    protected override void NavigateToCore(string uri, NavigationOptions options)
    {
        var url = ToAbsoluteUri(uri).AbsoluteUri;
        if (!_journal.HasEnded)
        {
            _journal.Errors.Watch(
                _tree.Dispatcher?.InvokeAsync(() => NavigateAsync(url, options, isLink: false))
                    ?? NavigateAsync(url, options, isLink: false)
            );
        }
    }

    protected override void SetNavigationLockState(bool value) => CallScript("history.lock", _isLocked = value);

    protected override void HandleLocationChangingHandlerException(Exception ex, LocationChangingContext context) =>
        _journal.Errors.Abort(ex);

    private void Record(string url, NavigationOptions options)
    {
        Recorded?.Invoke(url);
        _spies.Record(_site.Shorten(url), options);
    }

    private void CallScript(string function, object argument)
    {
        // The page has gone on to another run.
        if (!_journal.HasEnded)
        {
            _scripts.CallScript(function, argument);
        }
    }

    private async Task NavigateAsync(string url, NavigationOptions options, bool isLink)
    {
        var staysInApp = _site.Holds(url) && !options.ForceLoad;
        if (staysInApp && !await NotifyLocationChangingAsync(url, options.HistoryEntryState, isLink))
        {
            return;
        }

        Record(url, options);
        if (!staysInApp)
        {
            return;
        }

        (Uri, HistoryEntryState) = (url, options.HistoryEntryState);
        _shown++;
        CallScript(
            "history.show",
            new
            {
                url,
                state = options.HistoryEntryState,
                replace = options.ReplaceHistoryEntry,
            }
        );

        // Blazor Server tells listeners later too, never in the middle of the caller's own method.
        await Task.Yield();
        Announce(isLink);
    }

    private void Announce(bool isLink)
    {
        try
        {
            NotifyLocationChanged(isLink);
        }
        catch (LocationChangeException error)
        {
            _journal.Errors.Abort(error.InnerException!);
        }
    }
}
