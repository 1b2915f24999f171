using StoryGen.Http;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Stages;

/// <summary>One way of showing stories in a browser. Pages of one kind can stand in for each other.</summary>
internal sealed record StageKind(Site Site, Func<IStageBrowser, IBrowserStage> Open);

/// <summary>The one place that decides where a story is shown.</summary>
internal sealed class StageKinds(StoryHost host)
{
    public StoryHost Host => host;

    public StageKind Circuit { get; } = new(host.Site, browser => new CircuitStage(host, browser));

    public StageKind Static { get; } = new(host.Site, browser => new StaticStage(host, browser));

    public StageKind For(ResolvedStory story) => story.IsStatic ? Static : Circuit;
}
