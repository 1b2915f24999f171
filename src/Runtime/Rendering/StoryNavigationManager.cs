using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.JSInterop;
using StoryGen.Journal;
using StoryGen.Running;
using StoryGen.Server;

namespace StoryGen.Rendering;

/// <summary>Starts at the story's route. A navigation is recorded and changes the address, but the story stays on stage.</summary>
internal sealed class StoryNavigationManager : NavigationManager
{
    private readonly StoryRun _run;

    public StoryNavigationManager(StoryRun run, Uri origin)
    {
        _run = run;
        var route = run.Story.Route ?? "/";
        if (!System.Uri.TryCreate(origin, route, out var url) || !origin.IsBaseOf(url) || HostRoutes.IsReserved(url.AbsolutePath))
        {
            throw new StoryException($"Route is \"{route}\". Give a path within the app, such as \"/orders?page=2\".");
        }

        Initialize(origin.AbsoluteUri, InitialUri = url.AbsoluteUri);
    }

    public string InitialUri { get; }

    /// <summary>Addresses within the app are recorded from the root, since the port differs from run to run.</summary>
    public void Record(string url) => _run.Navigations.Invoke(IsInternal(url) ? url[(BaseUri.Length - 1)..] : url);

    public Task FromBrowserAsync(string url, bool isLink) => NavigateAsync(url, new() { ForceLoad = !isLink }, isLink);

    protected override void NavigateToCore(string uri, NavigationOptions options)
    {
        var url = ToAbsoluteUri(uri).AbsoluteUri;
        if (!_run.HasEnded)
        {
            var dispatcher = _run.View?.Dispatcher;
            _run.Errors.Watch(dispatcher?.InvokeAsync(() => NavigateAsync(url, options, isLink: false)) ?? NavigateAsync(url, options, isLink: false));
        }
    }

    protected override void SetNavigationLockState(bool value)
    {
        // Every navigation comes through here, so there is nothing to tell the browser.
    }

    protected override void HandleLocationChangingHandlerException(Exception ex, LocationChangingContext context) => _run.Errors.Abort(ex);

    private bool IsInternal(string url) => url.StartsWith(BaseUri, StringComparison.Ordinal);

    private async Task NavigateAsync(string url, NavigationOptions options, bool isLink)
    {
        var staysInApp = IsInternal(url) && !options.ForceLoad;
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
        _ = _run.Stage?.Circuit?.JS.InvokeVoidAsync("storygen.showUrl", url).AsTask();

        // Blazor Server tells listeners later too, never in the middle of the caller's own method.
        await Task.Yield();
        try
        {
            NotifyLocationChanged(isLink);
        }
        catch (LocationChangeException error)
        {
            _run.Errors.Abort(error.InnerException!);
        }
    }
}
