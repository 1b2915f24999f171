namespace StoryGen.Server;

/// <summary>The server's side of one browser page, as the host sees it.</summary>
internal interface IHostedPage
{
    /// <summary>Nobody else can guess it.</summary>
    string Id { get; }

    /// <summary>Of the run that the page shows, from its start until the page is reset.</summary>
    RunJournal? Journal => null;

    StorageSeed? Storage => null;

    PageTags Tags => PageTags.None;

    /// <summary>Answers a request for the page's own address.</summary>
    Task ServeAsync(HttpContext context);

    /// <summary>
    /// Answers any other request of a browser that holds the page's cookie. Null leaves it to the host.
    /// </summary>
    Task? ServeOtherAsync(HttpContext context) => null;

    void OnCircuitOpened(StageCircuit circuit) { }
}
