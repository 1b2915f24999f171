using System.Text.RegularExpressions;

namespace StoryGen.Workbench.Sources;

/// <summary>Reads just enough of C# to colour it, and to find where a member ends.</summary>
internal static partial class CSharpText
{
    private static readonly string[] Kinds = ["comment", "string", "keyword", "number", "call"];

    /// <summary>The whole text in pieces, each with its kind, or with none.</summary>
    public static IEnumerable<(string Text, string? Kind)> Colour(string code)
    {
        var end = 0;
        foreach (Match token in Token().Matches(code))
        {
            if (Array.Find(Kinds, kind => token.Groups[kind].Success) is { } kind)
            {
                yield return (code[end..token.Index], null);
                yield return (token.Value, kind);
                end = token.Index + token.Length;
            }
        }

        yield return (code[end..], null);
    }

    /// <summary>The member that starts on the first of these lines, without their indentation.</summary>
    public static string Member(string[] lines)
    {
        var code = Unindented(lines);
        var (depth, hasValue) = (0, false);
        foreach (Match token in Token().Matches(code))
        {
            depth += token.Value switch
            {
                "(" or "[" or "{" => 1,
                ")" or "]" or "}" => -1,
                _ => 0,
            };
            hasValue |= depth == 0 && token.Value == "=";
            var end = token.Index + token.Length;
            if (
                depth <= 0
                && (
                    token.Value == ";"
                    || token.Value == "}" && !hasValue && !code.AsSpan(end).TrimStart().StartsWith('=')
                )
            )
            {
                return code[..end];
            }
        }

        return code;
    }

    /// <summary>
    /// The same by its layout alone, since brackets and quotes in Razor's markup need not come in pairs.
    /// </summary>
    public static string IndentedMember(string[] lines)
    {
        var indent = IndentOf(lines[0]);
        var rest = lines
            .Skip(1)
            .TakeWhile(line =>
                line.TrimStart() switch
                {
                    "" => true,
                    ['{' or '}' or '[' or ']' or ')' or '.' or '<' or '@', ..] text when IndentOf(line) == indent =>
                        !text.StartsWith("@*", StringComparison.Ordinal) && text is not ['[', _, ..],
                    _ => IndentOf(line) > indent,
                }
            );
        return Unindented([lines[0], .. rest]).TrimEnd();
    }

    private static int IndentOf(string line) => line.Length - line.TrimStart().Length;

    private static string Unindented(string[] lines) =>
        string.Join('\n', lines.Select(line => line[Math.Min(IndentOf(lines[0]), IndentOf(line))..]));

    [GeneratedRegex(
        """"
            (?<comment>//[^\n]*|/\*.*?\*/)
            |(?<string>\$*(?<quotes>"{3,}).*?\k<quotes>|(\$@|@\$?)"(""|[^"])*"|\$"(\\.|\{\{|\{[^}\n]*\}|[^"\\\n])*"|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n]){1,6}')
            |(?<keyword>\b(async|await|bool|class|const|else|false|for|foreach|get|if|in|int|internal|is|nameof|new|not|null|private|public|readonly|return|static|string|switch|throw|true|typeof|using|var|with)\b)
            |(?<number>\b[0-9][\w.]*)
            |(?<call>\w+(?=\())
            |\w+|[(){}\[\];=]
            """",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Token();
}
