using StoryGen.Apps;
using StoryGen.Http;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Stages;

/// <summary>One way of showing stories in a browser. Pages of one kind can stand in for each other.</summary>
internal sealed record StageKind(Func<StagePlace> Reserve);

/// <summary>A site for one page, and the way to open stages on it.</summary>
internal sealed record StagePlace(Site Site, Func<IStageBrowser, StorageSeed, IBrowserStage> Open, Action? Release = null);

/// <summary>The one place that decides where a story is shown.</summary>
internal sealed class StageKinds(StoryHost host, AppProject? app, bool startsHostedServices)
{
    public StoryHost Host => host;

    public StageKind Circuit { get; } = new(() => new(host.Site, (browser, storage) => new CircuitStage(host, browser) { Storage = storage }));

    public StageKind Static { get; } = new(() => new(host.Site, (browser, storage) => new StaticStage(host, browser) { Storage = storage }));

    private StageKind? InApp { get; } = app is null ? null : new(() =>
    {
        var door = new AppDoor();
        var site = host.Site with { Origin = door.Origin, Canvas = Selectors.WholePage, HasEndpoints = !app.IsStandalone };
        return new(site, (browser, storage) => new AppStage(host, new(app, startsHostedServices), door, site, browser) { Storage = storage }, door.Dispose);
    });

    public StageKind For(ResolvedStory story) =>
        story.IsInApp ? InApp ?? throw new StoryException("InApp needs an app. Add to the preview: App = StoryApp.From<MyApp.Components.App>()")
        : story.IsStatic ? Static
        : Circuit;
}
