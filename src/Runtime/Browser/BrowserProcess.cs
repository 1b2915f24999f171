using StoryGen.Settings;

namespace StoryGen.Browser;

/// <summary>Playwright's driver and the browser that it started. When either dies, both are replaced.</summary>
internal sealed class BrowserProcess : IAsyncDisposable
{
    private readonly IPlaywright _driver;
    private readonly DriverFolder _folder;

    private BrowserProcess(IPlaywright driver, DriverFolder folder, IBrowser browser) =>
        (_driver, _folder, Browser, Internals) = (driver, folder, browser, PlaywrightInternals.TryWatch(browser));

    public IBrowser Browser { get; }

    /// <summary>Null when this version of Playwright cannot be watched. Pages are then never reused.</summary>
    public PlaywrightInternals? Internals { get; }

    public bool IsAlive => Browser.IsConnected && Internals?.IsClosed != true;

    public static async Task<BrowserProcess> StartAsync()
    {
        var folder = new DriverFolder();
        var driver = await Driver.StartAsync(folder);
        try
        {
            BrowserSettings.ApplyExpectTimeout();
            driver.Selectors.SetTestIdAttribute(BrowserSettings.TestIdAttribute);
            return new(driver, folder, await BrowserLauncher.LaunchAsync(driver));
        }
        catch
        {
            await Driver.StopAsync(driver, folder);
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Quietly.CloseAsync(() => Browser.CloseAsync());
        await Driver.StopAsync(_driver, _folder);
    }
}
