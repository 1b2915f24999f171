namespace StoryGen.Settings;

/// <summary>One machine's part of a suite, numbered from 1.</summary>
internal sealed record Shard(int Number, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var left, var right]
        && Whole(left) is { } number
        && Whole(right) is { } count
        && number >= 1
        && number <= count
            ? new(number, count)
            : throw new StoryException(
                $"STORYGEN_SHARD is \"{text}\". Set it to i/n with i from 1 to n, such as 2/4, or unset it."
            );

    /// <summary>
    /// Takes every nth id in order, so that sizes differ by one at most, and a slow component is spread over all
    /// machines.
    /// </summary>
    public HashSet<string> Select(IEnumerable<string> ids) =>
        [.. ids.Distinct().Order(StringComparer.Ordinal).Where((_, index) => index % Count == Number - 1)];

    public override string ToString() => $"{Number}/{Count}";

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : null;
}
