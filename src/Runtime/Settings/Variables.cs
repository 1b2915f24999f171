namespace StoryGen.Settings;

/// <summary>
/// StoryGen's environment variables. A value that makes no sense fails the run, so a typo cannot go unnoticed.
/// </summary>
internal static class Variables
{
    public static string? Browser => Get("STORYGEN_BROWSER");

    public static bool IsolatesPages => OneOf("STORYGEN_ISOLATION", "reset", "page") == "page";

    public static bool Traces => OneOf("STORYGEN_TRACE", "0", "1") == "1";

    public static Shard? Shard => Get("STORYGEN_SHARD") is { } value ? Settings.Shard.Parse(value) : null;

    /// <summary>The git revision to compare the working tree with.</summary>
    public static string? Changed => Get("STORYGEN_CHANGED");

    /// <summary>The value is only needed when a run has passed, and a typo should not wait for that.</summary>
    public static void RefuseWrongIsolation() => _ = IsolatesPages;

    public static string? Get(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>The variable's value among <paramref name="allowed"/>, whose first is the default.</summary>
    public static string OneOf(string name, params string[] allowed) =>
        Get(name) is not { } value
            ? allowed[0]
            : allowed.FirstOrDefault(known => known.Equals(value, StringComparison.OrdinalIgnoreCase))
                ?? throw new StoryException(
                    $"{name} is \"{value}\". Set it to {string.Join(" or ", allowed)}, or unset it."
                );
}
