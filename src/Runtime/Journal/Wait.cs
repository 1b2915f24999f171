namespace StoryGen.Journal;

/// <summary>How much of a page's work is waited for.</summary>
internal enum Wait
{
    /// <summary>The events already sent, and their renders.</summary>
    Events,

    /// <summary>Also handlers and lifecycle methods, for a moment: long enough for a quick one, and too short to miss a busy state.</summary>
    Briefly,

    /// <summary>Also handlers and lifecycle methods, until they end.</summary>
    Work,
}

/// <summary>What a wait met. Declared holds are in neither list.</summary>
/// <param name="Awaited">The work that it had to wait for.</param>
/// <param name="Unfinished">The work that is still under way.</param>
internal sealed record Waited(IReadOnlyCollection<string> Awaited, IReadOnlyCollection<string> Unfinished)
{
    public static Waited Nothing { get; } = new([], []);
}
