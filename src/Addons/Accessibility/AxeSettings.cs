namespace StoryGen.Accessibility;

/// <summary>The options of all levels, merged, as axe-host.js takes them.</summary>
internal sealed record AxeSettings(
    IReadOnlyDictionary<string, bool> Rules,
    IReadOnlyList<string> Tags,
    IReadOnlyList<string> Include,
    IReadOnlyList<string> Exclude
)
{
    // Storybook's. A component is seldom inside a landmark when it is shown alone.
    private static readonly AccessibilityOptions Defaults = new()
    {
        Rules = { ["region"] = false },
        Tags = [],
        Include = [],
        Exclude = [".sb-wrapper", "#storybook-docs", "#storybook-highlights-root"],
    };

    public static AxeSettings Merge(IEnumerable<AccessibilityOptions> options)
    {
        AccessibilityOptions[] levels = [Defaults, .. options];
        return new(
            levels
                .SelectMany(level => level.Rules)
                .GroupBy(rule => rule.Key)
                .ToDictionary(rule => rule.Key, rule => rule.Last().Value),
            levels.Last(level => level.Tags is not null).Tags!,
            levels.Last(level => level.Include is not null).Include!,
            [.. levels.SelectMany(level => level.Exclude)]
        );
    }
}
