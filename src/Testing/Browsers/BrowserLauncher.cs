using System.Text.Json.Serialization;
using StoryGen.Browser;
using StoryGen.Settings;

namespace StoryGen.Testing;

/// <summary>Finds a browser: the one that was asked for, else Playwright's own, else one that is installed.</summary>
internal sealed class BrowserLauncher : IBrowserLauncher
{
    private static readonly JsonSerializerOptions WithoutNulls = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private static bool IsLocalChromium =>
        BrowserSettings.Current.BrowserName == BrowserType.Chromium
        && !IsAddress(Variables.Browser ?? "")
        && Variables.Get("PLAYWRIGHT_SERVICE_URL") is null;

    public async Task<BrowserProcess> LaunchAsync()
    {
        var driver = await Driver.StartAsync();
        try
        {
            if (BrowserSettings.Current.ExpectMilliseconds is { } timeout)
            {
                Microsoft.Playwright.Assertions.SetDefaultExpectTimeout(timeout);
            }

            driver.Api.Selectors.SetTestIdAttribute(BrowserSettings.Current.TestIdAttribute);
            var browser = await FindAndStartAsync(driver.Api);
            if (IsLocalChromium)
            {
                Driver.WarnIfUnpatched(browser);
            }

            return new(browser, driver);
        }
        catch
        {
            await driver.DisposeAsync();
            throw;
        }
    }

    private static async Task<IBrowser> FindAndStartAsync(IPlaywright playwright)
    {
        var type = playwright[BrowserSettings.Current.BrowserName];
        var options = BrowserSettings.Current.LaunchOptions;
        if (Variables.Browser is { } chosen)
        {
            // An installed Firefox would be found by this name, and started as if it were Chromium.
            if (chosen.ToLowerInvariant() is BrowserType.Firefox or BrowserType.Webkit)
            {
                throw new StoryException(
                    $"STORYGEN_BROWSER is \"{chosen}\", but it takes an executable or an address. "
                        + $"Unset it, and set BROWSER to {chosen.ToLowerInvariant()}."
                );
            }

            return IsAddress(chosen)
                ? await ConnectAsync(type, chosen, options, "STORYGEN_BROWSER", token: null)
                : await StartAsync(
                    type,
                    options,
                    InstalledBrowsers.Resolve(chosen)
                        ?? throw new StoryException(
                            $"STORYGEN_BROWSER is \"{chosen}\", and there is no such file. Set it to a browser's "
                                + "executable or to the ws:// address of a Playwright server, or unset it."
                        )
                );
        }

        if (
            Variables.Get("PLAYWRIGHT_SERVICE_URL") is { } service
            && Variables.Get("PLAYWRIGHT_SERVICE_ACCESS_TOKEN") is { } token
        )
        {
            var system = Uri.EscapeDataString(Variables.Get("PLAYWRIGHT_SERVICE_OS") ?? "linux");
            var runId = Uri.EscapeDataString(
                Variables.Get("PLAYWRIGHT_SERVICE_RUN_ID")
                    ?? DateTime.UtcNow.ToString("s", CultureInfo.InvariantCulture)
            );
            return await ConnectAsync(
                type,
                $"{service}?os={system}&runId={runId}&api-version=2023-10-01-preview",
                options,
                "PLAYWRIGHT_SERVICE_URL",
                token
            );
        }

        try
        {
            return await type.LaunchAsync(options);
        }
        catch (PlaywrightException error)
            when (options is { Channel: null, ExecutablePath: null }
                && error.Message.Contains("Executable doesn't exist", StringComparison.Ordinal)
            )
        {
            var installed =
                type.Name == BrowserType.Chromium
                    ? InstalledBrowsers.Find(options.Headless ?? true).FirstOrDefault()
                    : null;
            return await StartAsync(type, options, installed ?? throw Missing(type.Name));
        }
    }

    private static bool IsAddress(string browser) =>
        browser.StartsWith("ws://", StringComparison.OrdinalIgnoreCase)
        || browser.StartsWith("wss://", StringComparison.OrdinalIgnoreCase);

    private static async Task<IBrowser> StartAsync(
        IBrowserType type,
        BrowserTypeLaunchOptions options,
        string executable
    )
    {
        try
        {
            return await type.LaunchAsync(new(options) { ExecutablePath = executable });
        }
        catch (PlaywrightException error)
        {
            throw new StoryException(
                $"The browser {executable} did not start. Set STORYGEN_BROWSER to one that "
                    + $"does.{OwnBuildHint(type.Name)} Playwright says: {ValueText.Shorten(error.Message, 1500)}"
            );
        }
    }

    private static async Task<IBrowser> ConnectAsync(
        IBrowserType type,
        string address,
        BrowserTypeLaunchOptions options,
        string variable,
        string? token
    )
    {
        var headers = new Dictionary<string, string>
        {
            ["x-playwright-launch-options"] = JsonSerializer.Serialize(options, WithoutNulls),
        };
        if (token is not null)
        {
            headers["Authorization"] = $"Bearer {token}";
        }

        var exposed = Variables.Get("PLAYWRIGHT_SERVICE_EXPOSE_NETWORK") is { } more
            ? $"<loopback>,{more}"
            : "<loopback>";
        try
        {
            return await type.ConnectAsync(
                address,
                new()
                {
                    ExposeNetwork = exposed,
                    Headers = headers,
                    Timeout = 180_000,
                }
            );
        }
        catch (Exception error) when (error is PlaywrightException or TimeoutException)
        {
            throw new StoryException(
                $"The Playwright server in {variable} gave no browser. Check that it is running, in the same version "
                    + $"of Playwright. Playwright says: {error.Message.Split('\n')[0]}"
            );
        }
    }

    private static StoryException Missing(string browser) =>
        new(
            string.Join(
                Environment.NewLine,
                [
                    $"No {browser} browser was found. Do one of these:",
                    $"  - Install Playwright's: pwsh \"{Path.Join(AppContext.BaseDirectory, "playwright.ps1")}\" install {browser}",
                    .. browser == BrowserType.Chromium
                        ? ["  - Install Chrome, Edge or Chromium. On Debian: apt-get install chromium-headless-shell"]
                        : Array.Empty<string>(),
                    "  - Set STORYGEN_BROWSER to a browser's executable, or to the ws:// address of a Playwright "
                        + $"server.{OwnBuildHint(browser)}",
                ]
            )
        );

    private static string OwnBuildHint(string browser) =>
        browser == BrowserType.Chromium ? "" : $" Only Playwright's own build of {browser} works.";
}
