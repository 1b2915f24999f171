namespace StoryGen.Browser;

/// <summary>What a page needs before another run can use it, from the least to the most.</summary>
internal enum PageNeed
{
    Nothing,
    RemovingTraces,
    NewDocument,
    NewContext,
}

/// <summary>What a page needs, and why, if that was the run's doing.</summary>
internal sealed record PageVerdict(PageNeed Need, string? Reason = null)
{
    /// <summary>The one place that decides whether a page is used again. The first rule that fits applies.</summary>
    /// <param name="page">Null if the run could not reset its page.</param>
    /// <param name="use">Null if the run failed before it came to the page.</param>
    /// <param name="renewed">The traces that every run sets up again, which are therefore safe to remove.</param>
    public static PageVerdict Of(PageState? page, PlaywrightUse? use, IEnumerable<string> renewed) =>
        (page, use) switch
        {
            (_, null) => new(PageNeed.NewContext),
            (null, _) => new(PageNeed.NewContext, "the run was cut short"),
            ({ IsDisconnected: true } or { KeepsStorage: true }, _) => new(PageNeed.NewContext),
            ({ StoredData: { } stored }, _) => new(PageNeed.NewContext, stored),
            ({ KeepsHistory: true }, _) => new(PageNeed.NewContext, "the history grew"),
            (_, { LastingChange: { } change }) => new(PageNeed.NewContext, change),
            (_, { HasCallUnderWay: true }) => new(PageNeed.NewContext, "a Playwright call was still under way"),
            (_, { WasLastRunOfContext: true }) => new(PageNeed.NewContext),
            (_, { LeftHandler: true }) => new(PageNeed.NewContext, "a handler was left on one of Playwright's events"),
            ({ DocumentChange: { } change }, _) => new(PageNeed.NewDocument, change),
            ({ HasUnfinishedLifecycle: true }, _) => new(PageNeed.NewDocument, "a lifecycle method never ended"),
            ({ HasCircuitFaulted: true }, _) => new(PageNeed.NewDocument, "work left by an earlier test failed"),
            ({ HasScriptFailed: true }, _) => new(PageNeed.NewDocument, "a script failed"),
            ({ ServesOneRun: true }, _) => new(PageNeed.NewDocument),
            _ when page.Traces.Except(renewed).FirstOrDefault() is { } lasting => new(
                PageNeed.NewDocument,
                lasting.Split('\n')[0]
            ),
            _ => new(page.Traces.Length > 0 ? PageNeed.RemovingTraces : PageNeed.Nothing),
        };
}

/// <summary>What a stage sees of its page after the reset. reset.js fills in the first four.</summary>
internal sealed record PageState
{
    /// <summary>Something that the browser keeps from document to document, such as a cookie.</summary>
    public string? StoredData { get; init; }

    /// <summary>Something in the document that the reset could not undo.</summary>
    public string? DocumentChange { get; init; }

    /// <summary>The listeners and globals that could be removed. The first line of each describes it.</summary>
    public string[] Traces { get; init; } = [];

    /// <summary>Whether the run added history entries that are still there.</summary>
    public bool KeepsHistory { get; init; }

    /// <summary>Whether the browser could not be told to drop what the site has stored.</summary>
    public bool KeepsStorage { get; init; }

    public bool ServesOneRun { get; init; }

    public bool IsDisconnected { get; init; }

    public bool HasUnfinishedLifecycle { get; init; }

    public bool HasCircuitFaulted { get; init; }

    public bool HasScriptFailed { get; init; }
}

/// <summary>What a run did to its page through Playwright.</summary>
internal sealed record PlaywrightUse
{
    /// <summary>For a page that Playwright does not drive.</summary>
    public static PlaywrightUse None { get; } = new();

    /// <summary>Something that stays with the browser context, such as a route or a permission.</summary>
    public string? LastingChange { get; init; }

    public bool HasCallUnderWay { get; init; }

    public bool LeftHandler { get; init; }

    public bool WasLastRunOfContext { get; init; }

    public bool MovedPointer { get; init; }
}
