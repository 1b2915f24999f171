using System.Text.Json.Nodes;
using Microsoft.Playwright.TestAdapter;
using StoryGen.Settings;

namespace StoryGen.Testing;

/// <summary>Reads Playwright's part of the run settings, and its variables.</summary>
internal static class PlaywrightRunSettings
{
    private const string KeptSettings = "PW_INTERNAL_ADAPTER_SETTINGS";

    public static BrowserSettings Read()
    {
        // VSTest hands Playwright its part of the run settings, which it then keeps in this variable.
        if (
            Variables.Get(KeptSettings) is null
            && PlatformRunSettings.Find()?.Root?.Element("Playwright") is { } section
        )
        {
            using var reader = section.CreateReader();
            new PlaywrightSettingsProvider().Load(reader);
        }

        PlaywrightSettingsProvider.LoadViaEnvIfNeeded();
        return new()
        {
            BrowserName = BrowserName(),
            TestIdAttribute = PlaywrightSettingsProvider.TestIdAttribute,
            LaunchOptions = PlaywrightSettingsProvider.LaunchOptions,
            ContextOptions = PlaywrightSettingsProvider.ContextOptions,
            ActionMilliseconds = PlaywrightSettingsProvider.ActionTimeout,
            NavigationMilliseconds = PlaywrightSettingsProvider.NavigationTimeout,
            ExpectMilliseconds = PlaywrightSettingsProvider.ExpectTimeout,
        };
    }

    // Desktops and remote terminals set BROWSER too, to a command that opens links. Playwright would refuse that.
    private static string BrowserName() =>
        Variables.Get("BROWSER")?.ToLowerInvariant() switch
        {
            null => PlaywrightSettingsProvider.BrowserName,
            var name when IsBrowser(name) => name,
            _ => NameInRunSettings(),
        };

    private static bool IsBrowser(string name) =>
        name is BrowserType.Chromium or BrowserType.Firefox or BrowserType.Webkit;

    private static string NameInRunSettings() =>
        JsonNode
            .Parse(Variables.Get(KeptSettings) ?? "{}")
            ?[nameof(PlaywrightSettingsXml.BrowserName)]?.GetValue<string>()
            .ToLowerInvariant() switch
        {
            null or "" => BrowserType.Chromium,
            var name => IsBrowser(name)
                ? name
                : throw new StoryException(
                    $"The run settings' BrowserName is \"{name}\". Set it to chromium, firefox or webkit."
                ),
        };
}
