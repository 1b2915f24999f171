using StoryGen.Settings;

namespace StoryGen.Stories;

internal static class Cultures
{
    /// <summary>The browser's, not the machine's, so that a story shows the same everywhere.</summary>
    public static CultureInfo Default =>
        field ??= Find(BrowserSettings.Current.DefaultLocale) ?? CultureInfo.InvariantCulture;

    public static CultureInfo Of(Dictionary<string, object?> globals) =>
        From(globals.GetValueOrDefault(ResolvedStory.LocaleGlobal)) ?? Default;

    public static CultureInfo? From(object? locale) =>
        locale switch
        {
            null => null,
            CultureInfo culture => culture,
            string name when Find(name) is { } culture => culture,
            _ => throw new StoryException(
                $"The culture {ValueText.Of(locale)} is not known. Set Culture, or the locale global, to a name such "
                    + "as \"de-DE\". With InvariantGlobalization, .NET knows none."
            ),
        };

    private static CultureInfo? Find(string name)
    {
        try
        {
            return CultureInfo.GetCultureInfo(name, predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }
}
