using StoryGen.Http;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Stages;

/// <summary>The one place that decides where a story is shown.</summary>
internal sealed class StageProviders(StoryHost host, IProjectApp? app)
{
    private readonly IStageProvider _interactive = new OnHost(host, isStatic: false);
    private readonly IStageProvider _static = new OnHost(host, isStatic: true);
    private readonly IStageProvider? _inApp = app?.CreateStageProvider(host);

    public StoryHost Host => host;

    public IStageProvider For(StoryMode mode) =>
        mode switch
        {
            StoryMode.Interactive => _interactive,
            StoryMode.Static => _static,
            _ => _inApp
                ?? throw new StoryException(
                    "InApp needs an app. Add to the preview: App = StoryApp.From<MyApp.Components.App>()"
                ),
        };

    /// <summary>All these pages share the host's origin, so there is nothing to reserve.</summary>
    private sealed class OnHost(StoryHost host, bool isStatic) : IStageProvider, IStageSite
    {
        public Site Site => host.Site;

        public IStageSite ReserveSite() => this;

        public IBrowserStage Open(IStageBrowser browser, StorageSeed storage) =>
            isStatic
                ? new StaticStage(host, browser) { Storage = storage }
                : new CircuitStage(host, browser) { Storage = storage };

        void IDisposable.Dispose() { }
    }
}
