namespace StoryGen.Text;

internal static class Spelling
{
    /// <summary>
    /// Whether two names differ by one slip of the fingers: a letter missing, added or changed, or two swapped.
    /// </summary>
    public static bool IsClose(string first, string second)
    {
        ReadOnlySpan<char> left = first.ToUpperInvariant(),
            right = second.ToUpperInvariant();
        var same = left.CommonPrefixLength(right);
        left = left[same..];
        right = right[same..];
        while (left.Length > 0 && right.Length > 0 && left[^1] == right[^1])
        {
            left = left[..^1];
            right = right[..^1];
        }

        return (left.Length <= 1 && right.Length <= 1)
            || (left is [var a, var b] && right is [var c, var d] && (a, b) == (d, c));
    }
}
