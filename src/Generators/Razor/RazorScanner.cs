using Microsoft.CodeAnalysis.CSharp;

namespace StoryGen.Generators.Razor;

/// <summary>
/// A place in a Razor file, and the ways to pass over what is neither markup nor structure. Every step ends at the
/// file's end at the latest.
/// </summary>
internal sealed class RazorScanner(string text)
{
    public string Text => text;

    public int Position { get; private set; }

    public bool AtEnd => Position >= text.Length;

    /// <summary>The character this far ahead, or zero outside the text.</summary>
    public char this[int offset] =>
        Position + offset is var index && index >= 0 && index < text.Length ? text[index] : '\0';

    public string Word
    {
        get
        {
            var length = 0;
            while (SyntaxFacts.IsIdentifierPartCharacter(this[length]))
            {
                length++;
            }

            return text.Substring(Position, length);
        }
    }

    public static bool IsLineBreak(char character) => SyntaxFacts.IsNewLine(character);

    public bool At(string expected) =>
        string.Compare(text, Position, expected, 0, expected.Length, StringComparison.OrdinalIgnoreCase) == 0;

    public void Advance(int count = 1) => MoveTo(Position + count);

    public void MoveTo(int position) => Position = Math.Min(position, text.Length);

    public bool Take(string expected)
    {
        var isHere = At(expected);
        Advance(isHere ? expected.Length : 0);
        return isHere;
    }

    public string TakeWhile(Func<char, bool> belongs)
    {
        var start = Position;
        while (!AtEnd && belongs(this[0]))
        {
            Position++;
        }

        return text.Substring(start, Position - start);
    }

    public string TakeLine() => TakeWhile(character => !IsLineBreak(character));

    public bool SkipRazorComment() => SkipBetween("@*", "*@");

    public bool SkipCSharpComment() => At("//") ? TakeLine().Length > 0 : SkipBetween("/*", "*/");

    /// <summary>White space and comments.</summary>
    public void SkipTrivia()
    {
        while (TakeWhile(char.IsWhiteSpace).Length > 0 || SkipCSharpComment() || SkipRazorComment()) { }
    }

    /// <summary>A character or a string of any kind, as far as C#'s own lexer takes it.</summary>
    public bool SkipLiteral()
    {
        var prefix = this[0] == '@' ? 1 : 0;
        while (this[prefix] == '$')
        {
            prefix++;
        }

        prefix += this[0] == '$' && this[prefix] == '@' ? 1 : 0;
        var isLiteral = this[prefix] == '"' || this[0] == '\'';
        Advance(isLiteral ? Math.Max(1, SyntaxFactory.ParseToken(text, Position).Span.Length) : 0);
        return isLiteral;
    }

    private bool SkipBetween(string open, string close)
    {
        var isHere = Take(open);
        if (isHere)
        {
            MoveTo(
                text.IndexOf(close, Position, StringComparison.Ordinal) is >= 0 and var end
                    ? end + close.Length
                    : text.Length
            );
        }

        return isHere;
    }
}
