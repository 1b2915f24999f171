namespace StoryGen.Text;

/// <summary>Characters that look like a space, or like nothing.</summary>
internal static partial class Spaces
{
    /// <summary>
    /// Between a time and its AM or PM, Windows writes a plain space where other systems write U+202F.
    /// </summary>
    public static string AsOnWindows(string text) =>
        text.Contains('\u202F', StringComparison.Ordinal) ? InTime().Replace(text, " ") : text;

    /// <summary>Matches the whole text as any system writes it. Null if they all agree.</summary>
    public static Regex? OnAnySystem(string text) =>
        InTime().Split(text) is { Length: > 1 } parts
            ? new($"^{string.Join(@"[ \u202F]", parts.Select(Regex.Escape))}$")
            : null;

    public static string Reveal(string text) => Invisible().Replace(text, found => $"\\u{(int)found.Value[0]:X4}");

    [GeneratedRegex(@"(?<=\d)[ \u202F](?=[AaPp]\.?\s?[Mm]\b)")]
    private static partial Regex InTime();

    [GeneratedRegex(@"[\p{Z}\p{Cf}-[ ]]")]
    private static partial Regex Invisible();
}
