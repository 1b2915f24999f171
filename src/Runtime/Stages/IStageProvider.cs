using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Stages;

/// <summary>One way of showing stories in a browser. Pages of one provider can stand in for each other.</summary>
internal interface IStageProvider
{
    IStageSite ReserveSite();
}

/// <summary>
/// The origin of one browser page, where one stage after another is opened. Disposing it frees the origin.
/// </summary>
internal interface IStageSite : IDisposable
{
    Site Site { get; }

    IBrowserStage Open(IStageBrowser browser, StorageSeed storage);
}

/// <summary>The user's app, as the core sees it. StoryGen.App implements it.</summary>
internal interface IProjectApp : IAppServices, IRequestForwarder, IAsyncDisposable
{
    /// <summary>
    /// Does what has to come before a story's run, and gives the stylesheets and scripts of the app's page.
    /// </summary>
    Task<PageTags> PrepareAsync(ResolvedStory story);

    /// <summary>For stories with <c>InApp</c>.</summary>
    IStageProvider CreateStageProvider(StoryHost host);
}

/// <summary>Finds the app that a preview names.</summary>
internal interface IAppLoader
{
    IProjectApp Load(StoryApp app, Assembly stories);
}
