using System.Text;
using System.Text.Unicode;
using DiffPlex.Renderer;

namespace StoryGen.Visual;

/// <summary>Compares text, without regard to what editors and Git do to its line ends.</summary>
internal static class TextComparison
{
    private const int MaxShownLines = 40;

    public static Difference Compare(byte[] expected, byte[] actual)
    {
        var (before, after) = (Read(expected), Read(actual));
        if (before == after)
        {
            return Difference.None;
        }

        var lines = UnidiffRenderer.GenerateUnidiff(before, after, "expected", "actual", ignoreWhitespace: false).ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');
        var changes = lines[2..];
        var shown = changes.Take(MaxShownLines).Concat(changes.Length > MaxShownLines ? ["…"] : []);
        return new(
            ComparisonStatus.Changed,
            $"Lines: {changes.Count(line => line.StartsWith('-'))} removed, {changes.Count(line => line.StartsWith('+'))} added.",
            () => Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n"),
            string.Join(Environment.NewLine, shown.Select(line => $"  {line}")));
    }

    private static string Read(byte[] file) => Utf8.IsValid(file)
        ? Encoding.UTF8.GetString(file).TrimStart('\uFEFF').ReplaceLineEndings("\n").TrimEnd('\n')
        : throw new InvalidDataException("it is not UTF-8 text");
}
