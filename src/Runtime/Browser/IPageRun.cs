using StoryGen.Http;

namespace StoryGen.Browser;

/// <summary>What a page needs of the run that it shows.</summary>
internal interface IPageRun
{
    RunJournal Journal { get; }

    /// <summary>Answers the browser's requests.</summary>
    MockNetwork Network { get; }

    /// <summary>Whether a click or a key press returns only after <see cref="AfterActionAsync"/>.</summary>
    bool WaitsAfterActions { get; }

    Task AfterActionAsync();

    /// <summary>For a page load that was kept from leaving the story.</summary>
    void RecordNavigation(string url);
}
