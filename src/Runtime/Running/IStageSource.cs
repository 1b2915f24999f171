using StoryGen.Browser;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>
/// Where runs get their stage: a pool of Playwright's pages, a person's browser, or another renderer.
/// </summary>
internal interface IStageSource
{
    Task<IStageLease> RentAsync(ResolvedStory story, CancellationToken cancellationToken);
}

/// <summary>A stage, for as long as one run has it.</summary>
internal interface IStageLease
{
    IStage Stage { get; }

    /// <summary>Null when Playwright does not drive the stage.</summary>
    WarmPage? Page => null;

    /// <param name="state">Null if the run could not reset the page.</param>
    Task<PageVerdict> ReturnAsync(PageState? state);
}
