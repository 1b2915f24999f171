using StoryGen.Http;
using StoryGen.Server;
using StoryGen.Stages;

namespace StoryGen.Apps;

/// <summary>Gives each page that shows the app a port of its own.</summary>
internal sealed class AppStageProvider(StoryHost host, AppStarter starter) : IStageProvider
{
    public IStageSite ReserveSite() => new AppSite(host, starter);

    private sealed class AppSite(StoryHost host, AppStarter starter) : IStageSite
    {
        private readonly AppListener _listener = new();
        private readonly VirtualPasskeys _passkeys = new();

        public Site Site =>
            field ??= host.Site with
            {
                Origin = _listener.Origin,
                Canvas = Selectors.WholePage,
                HasEndpoints = !starter.Project.IsStandalone,
            };

        public IBrowserStage Open(IStageBrowser browser, StorageSeed storage) =>
            new AppStage(host, starter, _listener, _passkeys, Site, browser) { Storage = storage };

        public void Dispose() => _listener.Dispose();
    }
}
