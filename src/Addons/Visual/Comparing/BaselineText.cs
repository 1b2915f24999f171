using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace StoryGen.Visual;

/// <summary>A text snapshot, less what depends on the system, the checkout or the editor that it came from.</summary>
internal static partial class BaselineText
{
    /// <summary>Null if it is not UTF-8, and has no byte order mark to say what it is.</summary>
    public static string? Read(byte[] file)
    {
        if (
            file is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
            && (!Utf8.IsValid(file) || file is [_, 0, ..] or [0, ..])
        )
        {
            return null;
        }

        using var reader = new StreamReader(new MemoryStream(file));
        return Normalize(reader.ReadToEnd());
    }

    public static string ReadAsWindows1252(byte[] file) =>
        Normalize(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(file));

    /// <summary>Spells out the characters that a diff would show as a space, or not at all.</summary>
    public static string Reveal(string line) => Invisible().Replace(line, found => $"\\u{(int)found.Value[0]:X4}");

    // Source with CRLF leaves a line break before each one in an attribute, and indents the empty lines of a <pre>.
    // Before AM and PM, Windows writes a plain space where other systems write a narrow one.
    private static string Normalize(string text) =>
        BlankLine()
            .Replace(text.ReplaceLineEndings("\n").Replace("\n&#10;", "&#10;", StringComparison.Ordinal), "")
            .Replace('\u202F', ' ')
            .TrimEnd('\n');

    [GeneratedRegex("^ +$", RegexOptions.Multiline)]
    private static partial Regex BlankLine();

    [GeneratedRegex(@"[\p{Z}\p{Cf}\p{Cc}-[ ]]")]
    private static partial Regex Invisible();
}
