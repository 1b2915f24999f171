using Microsoft.AspNetCore.Components.Routing;
using StoryGen.Http;
using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>Starts at the story's route. A navigation is recorded and changes the address, but the story stays on stage.</summary>
internal sealed class StoryNavigationManager : NavigationManager
{
    private readonly Site _site;
    private readonly RunJournal _journal;
    private readonly Spy _navigations;
    private readonly IStoryTree _tree;
    private readonly Action<string> _showUrl;

    public StoryNavigationManager(string? route, Site site, RunJournal journal, Spy navigations, IStoryTree tree, Action<string> showUrl)
    {
        (_site, _journal, _navigations, _tree, _showUrl, HasRoute) = (site, journal, navigations, tree, showUrl, route is not null);
        if (!System.Uri.TryCreate(site.Origin, route ?? "/", out var url) || !site.Origin.IsBaseOf(url) || Site.IsReserved(url.AbsolutePath))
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

    public void Record(string url)
    {
        Recorded?.Invoke(url);
        _navigations.Invoke(_site.Shorten(url));
    }

    public Task FromBrowserAsync(string url, bool isLink) => NavigateAsync(url, new() { ForceLoad = !isLink }, isLink);

    protected override void NavigateToCore(string uri, NavigationOptions options)
    {
        var url = ToAbsoluteUri(uri).AbsoluteUri;
        if (!_journal.HasEnded)
        {
            _journal.Errors.Watch(_tree.Dispatcher?.InvokeAsync(() => NavigateAsync(url, options, isLink: false)) ?? NavigateAsync(url, options, isLink: false));
        }
    }

    protected override void SetNavigationLockState(bool value)
    {
        // Every navigation comes through here, so there is nothing to tell the browser.
    }

    protected override void HandleLocationChangingHandlerException(Exception ex, LocationChangingContext context) => _journal.Errors.Abort(ex);

    private async Task NavigateAsync(string url, NavigationOptions options, bool isLink)
    {
        var staysInApp = _site.Holds(url) && !options.ForceLoad;
        if (staysInApp && !await NotifyLocationChangingAsync(url, options.HistoryEntryState, isLink))
        {
            return;
        }

        Record(url);
        if (!staysInApp)
        {
            return;
        }

        (Uri, HistoryEntryState) = (url, options.HistoryEntryState);
        _showUrl(url);

        // Blazor Server tells listeners later too, never in the middle of the caller's own method.
        await Task.Yield();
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
