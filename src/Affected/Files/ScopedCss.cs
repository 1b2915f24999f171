namespace StoryGen.Affected;

/// <summary>
/// Every page loads all scoped CSS as one bundle. A rule, even with <c>::deep</c>, matches only where its component is
/// rendered.
/// </summary>
internal static partial class ScopedCss
{
    /// <summary>What the file has that reaches beyond its component, or null.</summary>
    public static string? Leak(string css)
    {
        var rules = CommentOrText().Replace(css, "");
        return GlobalRule().Match(rules) is { Success: true } rule ? $"{rule.Value}, which is not scoped"
            : rules.Contains("/*", StringComparison.Ordinal)
            || rules.AsSpan().ContainsAny('"', '\'')
            || !IsComplete(rules)
                ? "something unclosed, which takes in the next file's rules"
            : null;
    }

    private static bool IsComplete(string rules)
    {
        var open = new Stack<int>();
        foreach (var character in rules)
        {
            if ("{([".IndexOf(character) is >= 0 and var opens)
            {
                open.Push(opens);
            }
            else if ("})]".IndexOf(character) is >= 0 and var closes && (!open.TryPop(out var last) || last != closes))
            {
                return false;
            }
        }

        return open.Count == 0 && rules.AsSpan().Trim() is [] or [.., '}'];
    }

    [GeneratedRegex(
        """/\*.*?\*/|\\.|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^"')]*\)""",
        RegexOptions.Singleline
    )]
    private static partial Regex CommentOrText();

    // Razor gives keyframes the scope's name too.
    [GeneratedRegex(@"@(?!(media|supports|container|keyframes|starting-style)\b)[\w-]+", RegexOptions.IgnoreCase)]
    private static partial Regex GlobalRule();
}
