namespace StoryGen.Browser;

/// <summary>Finds and starts a browser, as this machine and its settings ask.</summary>
internal interface IBrowserLauncher
{
    Task<BrowserProcess> LaunchAsync();
}

/// <summary>A browser, and Playwright's driver that started it. When either dies, both are replaced.</summary>
internal sealed class BrowserProcess(IBrowser browser, IAsyncDisposable driver) : IAsyncDisposable
{
    public IBrowser Browser => browser;

    public PlaywrightInternals Internals { get; } = new(browser);

    public bool IsAlive => browser.IsConnected && !Internals.IsClosed;

    public async ValueTask DisposeAsync()
    {
        await BestEffort.CloseAsync(() => browser.CloseAsync());
        await driver.DisposeAsync();
    }
}
