using StoryGen.Http;

namespace StoryGen.Rendering;

/// <summary>Turns what a story does with its address, and what is caught around it, into findings.</summary>
internal sealed class PageFindings
{
    private readonly Uri _start;
    private readonly Site _site;
    private readonly RunJournal _journal;

    public PageFindings(Type component, StoryNavigationManager navigation, Site site, RunJournal journal)
    {
        (Component, _start, _site, _journal) = (component, navigation.InitialUri, site, journal);
        navigation.OnNotFound += (_, _) => OnNotFound(hidesComponent: false);
        navigation.Recorded += url =>
        {
            if (RunScope.Current.IsLoadingStory)
            {
                OnNavigatedWhileLoading(url, hidesComponent: false);
            }
        };
        if (
            navigation.HasRoute
            && RouteValues.TemplatesOf(component).ToArray() is { Length: > 0 } templates
            && RouteValues.Match(component, _start) is null
        )
        {
            journal.Findings.Add(
                Findings.Route,
                $"The route {_start.PathAndQuery} matches none of {TypeNames.Of(component)}'s: "
                    + $"{string.Join(", ", templates)}."
            );
        }
    }

    public Type Component { get; }

    /// <summary>What the app has before each route in its addresses.</summary>
    public string BasePath { get; set; } = "/";

    /// <summary>Whether an address shows this story, and not some other page of the app.</summary>
    public bool IsOwnPage(Uri url)
    {
        url = url.AbsolutePath.StartsWith(BasePath, StringComparison.Ordinal)
            ? new UriBuilder(url) { Path = url.AbsolutePath[(BasePath.Length - 1)..] }.Uri
            : url;
        return url.AbsolutePath.Equals(_start.AbsolutePath, StringComparison.OrdinalIgnoreCase)
            || RouteValues.Match(Component, url) is not null;
    }

    public void OnNavigatedWhileLoading(string url, bool hidesComponent)
    {
        if (!_site.Holds(url) || !IsOwnPage(new(url)))
        {
            _journal.Findings.Add(
                Findings.Redirect,
                $"The story went to {_site.Shorten(url)} while it loaded.",
                hidesComponent
            );
        }
    }

    public void OnServed(Type page)
    {
        if (page != Component)
        {
            _journal.Findings.Add(
                Findings.Route,
                $"At {_start.PathAndQuery} the app shows {TypeNames.Of(page)}, not {TypeNames.Of(Component)}.",
                hidesComponent: true
            );
        }
    }

    public void OnNotFound(bool hidesComponent) =>
        _journal.Findings.Add(
            Findings.Status,
            "The story called NavigationManager.NotFound(), so the app would show \"not found\".",
            hidesComponent
        );

    public void OnErrorStatus(int status, bool hidesComponent) =>
        _journal.Findings.Add(Findings.Status, $"The page answered with status {status}.", hidesComponent);

    public void OnCaught((Exception[] Errors, bool IsShown) caught)
    {
        foreach (
            var error in caught
                .Errors.Select(error => error is AggregateException ? error.GetBaseException() : error)
                .Where(error => !_journal.Errors.Expected.Take(error))
        )
        {
            _journal.Findings.Add(
                Findings.CaughtError,
                $"An error boundary outside {TypeNames.Of(Component)} caught "
                    + $"{ErrorText.Describe(_journal.Errors.Hints.Attach(error))}",
                !caught.IsShown
            );
        }
    }
}
