namespace StoryGen.Journal;

/// <summary>Waits until a run's page has done what it was asked to.</summary>
internal interface ISettler
{
    Task<WaitResult> SettleAsync(WaitFor wait);
}

/// <summary>How much of a page's work is waited for.</summary>
internal enum WaitFor
{
    /// <summary>The events already sent, and their renders.</summary>
    Events,

    /// <summary>
    /// Also handlers and lifecycle methods, for a moment: long enough for a quick one, and too short to miss a busy
    /// state.
    /// </summary>
    QuickWork,

    /// <summary>Also handlers and lifecycle methods, until they end.</summary>
    AllWork,
}

/// <summary>What a wait met. Work that the story keeps unfinished on purpose is in neither list.</summary>
/// <param name="Awaited">The work that it had to wait for.</param>
/// <param name="Unfinished">The work that is still under way.</param>
internal sealed record WaitResult(IReadOnlyCollection<string> Awaited, IReadOnlyCollection<string> Unfinished)
{
    public static WaitResult Nothing { get; } = new([], []);
}
