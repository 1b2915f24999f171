using StoryGen.Http;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Stages;

/// <summary>The one place that decides where a story is shown.</summary>
internal sealed class StageProviders(StoryHost host, IProjectApp? app)
{
    private readonly ConcurrentDictionary<(StoryMode Mode, string Tags), IStageProvider> _onHost = new();
    private readonly IStageProvider? _inApp = app?.CreateStageProvider(host);

    public StoryHost Host => host;

    public async Task<IStageProvider> ForAsync(ResolvedStory story)
    {
        var ofApp = app is null ? PageTags.None : await app.PrepareAsync(story);
        return story.Mode == StoryMode.InApp
            ? _inApp
                ?? throw new StoryException(
                    "InApp needs an app. Add to the preview: App = StoryApp.From<MyApp.Components.App>()"
                )
            : For(story.Mode, ofApp);
    }

    /// <summary>An app's page may differ with its settings, and only equal pages can stand in for each other.</summary>
    public IStageProvider For(StoryMode mode, PageTags ofApp) =>
        _onHost.GetOrAdd((mode, ofApp.Markup), _ => new OnHost(host, mode, host.Assets.TagsWith(ofApp)));

    /// <summary>All these pages share the host's origin, so there is nothing to reserve.</summary>
    private sealed class OnHost(StoryHost host, StoryMode mode, PageTags tags) : IStageProvider, IStageSite
    {
        public Site Site { get; } = host.Site with { Listed = [.. tags.Addresses] };

        public IStageSite ReserveSite() => this;

        public IBrowserStage Open(IStageBrowser browser, StorageSeed storage) =>
            mode == StoryMode.Static
                ? new StaticStage(host, browser)
                {
                    Site = Site,
                    Tags = tags,
                    Storage = storage,
                }
                : new CircuitStage(host, browser)
                {
                    Site = Site,
                    Tags = tags,
                    Storage = storage,
                };

        void IDisposable.Dispose() { }
    }
}
