using StoryGen.Server;
using StoryGen.Settings;
using StoryGen.Stories;

namespace StoryGen.Stages;

/// <summary>What a story needs of a page before that is loaded.</summary>
/// <param name="Locale">Fixed for a browser context.</param>
/// <param name="TimeZone">Fixed too. Null is that of the run settings, or the machine's.</param>
/// <param name="Storage">
/// The script of a <see cref="StorageSeed"/>. It is fixed for a document, whose scripts may have read the storage as
/// they loaded.
/// </param>
internal sealed record PageSetup(string Locale, string? TimeZone, string Storage)
{
    public static PageSetup Default => new(BrowserSettings.Current.DefaultLocale, TimeZone: null, Storage: "");

    public static PageSetup Of(ResolvedStory story) =>
        new(story.Locale, story.TimeZone?.Id, StorageSeed.ScriptFor(story.LocalStorage, story.SessionStorage));

    public bool SharesContextWith(PageSetup other) => Locale == other.Locale && TimeZone == other.TimeZone;
}
