using System.Text;
using DiffPlex.Renderer;

namespace StoryGen.Visual;

/// <summary>Compares text snapshots, and shows how they differ.</summary>
internal static class TextComparison
{
    private const int MaxShownLines = 40;

    public static Difference Compare(byte[] expected, byte[] actual)
    {
        var (before, after) = (BaselineText.Read(expected), BaselineText.Read(actual) ?? "");
        if ((before ?? BaselineText.ReadAsWindows1252(expected)) == after)
        {
            return Difference.None;
        }

        if (before is null)
        {
            return new(
                ComparisonStatus.Unreadable,
                "The baseline is not in UTF-8, so its encoding may be all that differs. "
                    + "Save it as UTF-8, or restore it from version control."
            );
        }

        var lines = UnidiffRenderer
            .GenerateUnidiff(before, after, "expected", "actual", ignoreWhitespace: false)
            .ReplaceLineEndings("\n")
            .TrimEnd('\n')
            .Split('\n');
        var changes = lines[2..];
        var shown = changes.Take(MaxShownLines).Concat(changes.Length > MaxShownLines ? ["…"] : []);
        return new(
            ComparisonStatus.Changed,
            $"Lines: {changes.Count(line => line.StartsWith('-'))} removed, "
                + $"{changes.Count(line => line.StartsWith('+'))} added.",
            () => Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n"),
            string.Join(Environment.NewLine, shown.Select(line => $"  {BaselineText.Reveal(line)}"))
        );
    }
}
