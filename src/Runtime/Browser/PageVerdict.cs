namespace StoryGen.Browser;

/// <summary>What a page needs before another run can use it, and why.</summary>
internal sealed record PageVerdict(PageNeed Need, string? Reason = null)
{
    public static PageVerdict Clean { get; } = new(PageNeed.Nothing);

    /// <summary>Whether the run added history entries, which no script can remove.</summary>
    public bool HasHistory { get; init; }

    /// <summary>The listeners and globals that could be undone. The first line of each is a reason.</summary>
    public string[] Traces { get; init; } = [];

    public PageVerdict Or(PageVerdict other) => other.Need > Need ? other : this;
}

/// <summary>The numbers are shared with reset.js.</summary>
internal enum PageNeed
{
    Nothing = 0,
    Undoing = 1,
    NewDocument = 2,
    NewContext = 3,
}
