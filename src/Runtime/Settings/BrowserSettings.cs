using Microsoft.Playwright.TestAdapter;

namespace StoryGen.Settings;

/// <summary>Playwright's own run settings and variables.</summary>
internal static class BrowserSettings
{
    static BrowserSettings()
    {
        // VSTest hands Playwright its part of the run settings, which it then keeps in this variable.
        if (Variables.Get("PW_INTERNAL_ADAPTER_SETTINGS") is null && PlatformRunSettings.Find()?.Root?.Element("Playwright") is { } section)
        {
            using var reader = section.CreateReader();
            new PlaywrightSettingsProvider().Load(reader);
        }

        PlaywrightSettingsProvider.LoadViaEnvIfNeeded();
    }

    public static string BrowserName => PlaywrightSettingsProvider.BrowserName;

    public static string TestIdAttribute => PlaywrightSettingsProvider.TestIdAttribute;

    public static BrowserTypeLaunchOptions LaunchOptions => PlaywrightSettingsProvider.LaunchOptions;

    public static BrowserNewContextOptions ContextOptions => PlaywrightSettingsProvider.ContextOptions;

    public static float? ActionTimeout => PlaywrightSettingsProvider.ActionTimeout;

    public static float? NavigationTimeout => PlaywrightSettingsProvider.NavigationTimeout;

    public static string DefaultLocale => ContextOptions.Locale ?? "en-US";

    public static Viewport DefaultViewport => ContextOptions.ViewportSize is { Width: > 0 } size ? new(size.Width, size.Height) : new(1200, 900);

    public static TimeSpan ExpectTimeout => PlaywrightSettingsProvider.ExpectTimeout switch
    {
        null => TimeSpan.FromSeconds(5),
        0 => Timeout.InfiniteTimeSpan,
        { } milliseconds => TimeSpan.FromMilliseconds(milliseconds),
    };

    public static void ApplyExpectTimeout()
    {
        if (PlaywrightSettingsProvider.ExpectTimeout is { } timeout)
        {
            Microsoft.Playwright.Assertions.SetDefaultExpectTimeout(timeout);
        }
    }
}
