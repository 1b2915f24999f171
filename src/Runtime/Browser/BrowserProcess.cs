using Microsoft.Playwright;

namespace StoryGen.Browser;

/// <summary>Playwright's driver and the browser that it started. When either dies, both are replaced.</summary>
internal sealed class BrowserProcess : IAsyncDisposable
{
    private readonly IPlaywright _driver;

    private BrowserProcess(IPlaywright driver, IBrowser browser, PlaywrightInternals? internals) => (_driver, Browser, Internals) = (driver, browser, internals);

    public IBrowser Browser { get; }

    /// <summary>Null when this version of Playwright cannot be watched. Pages are then never reused.</summary>
    public PlaywrightInternals? Internals { get; }

    public bool IsAlive => Browser.IsConnected && Internals?.IsClosed != true;

    public static async Task<BrowserProcess> StartAsync()
    {
        var driver = await Playwright.CreateAsync();
        try
        {
            BrowserSettings.ApplyExpectTimeout();
            driver.Selectors.SetTestIdAttribute(BrowserSettings.TestIdAttribute);
            var browser = await BrowserLauncher.LaunchAsync(driver);
            return new(driver, browser, PlaywrightInternals.TryWatch(browser));
        }
        catch
        {
            driver.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Quietly.CloseAsync(() => Browser.CloseAsync());
        await Quietly.CloseAsync(() => Task.Run(_driver.Dispose));
    }
}
