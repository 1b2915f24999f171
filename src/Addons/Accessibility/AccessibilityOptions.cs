namespace StoryGen;

/// <summary>
/// Settings of the <see cref="AccessibilityAddon"/>, for any level: <c>Parameters = { ["a11y"] = new
/// AccessibilityOptions { … } }</c>.
/// </summary>
public sealed class AccessibilityOptions
{
    /// <summary>What a violation does. <see cref="AccessibilityMode.Error"/> by default.</summary>
    public AccessibilityMode? Mode { get; init; }

    /// <summary>
    /// Switches axe's rules on and off by id, whatever <see cref="Tags"/> says. Levels merge by id. <c>region</c>
    /// starts off.
    /// </summary>
    public Dictionary<string, bool> Rules { get; init; } = [];

    /// <summary>
    /// Runs only the rules with one of these tags, such as <c>wcag2aa</c>. A later level replaces the list; an empty
    /// one means axe's defaults.
    /// </summary>
    public IReadOnlyList<string>? Tags { get; init; }

    /// <summary>
    /// CSS selectors of what to check. A later level replaces the list; an empty one means the whole body.
    /// </summary>
    public IReadOnlyList<string>? Include { get; init; }

    /// <summary>CSS selectors of what to leave out. The lists of all levels add up.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];
}

/// <summary>What an accessibility violation does.</summary>
public enum AccessibilityMode
{
    /// <summary>It fails the test.</summary>
    Error,

    /// <summary>It is shown in the test's output and in the report, and the test passes.</summary>
    Todo,

    /// <summary>Nothing is checked.</summary>
    Off,
}
