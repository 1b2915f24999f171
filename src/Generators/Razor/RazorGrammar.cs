using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace StoryGen.Generators.Razor;

/// <summary>A stretch inside C# that is not C#. A template stands where a value would.</summary>
internal readonly record struct MarkupSpan(TextSpan Span, bool IsTemplate);

/// <summary>
/// Finds where Razor's markup and C# end, as each nests in the other. It builds no tree, and refuses nothing.
/// </summary>
internal sealed class RazorGrammar(RazorScanner scanner)
{
    /// <summary>Beyond this the rest of the file is given up, so that no file can exhaust the stack.</summary>
    private const int MaxDepth = 200;

    private static readonly HashSet<string> Statements =
    [
        "if",
        "for",
        "foreach",
        "while",
        "do",
        "switch",
        "try",
        "lock",
        "using",
    ];

    private static readonly HashSet<string> VoidElements = new(StringComparer.OrdinalIgnoreCase)
    {
        "area",
        "base",
        "br",
        "col",
        "command",
        "embed",
        "hr",
        "img",
        "input",
        "keygen",
        "link",
        "meta",
        "param",
        "source",
        "track",
        "wbr",
    };

    private int _depth;

    /// <summary>
    /// Whether an <c>@</c> here starts code, as opposed to being escaped or part of an email address.
    /// </summary>
    public bool AtTransition =>
        scanner[0] == '@'
        && scanner[1] != '@'
        && !(char.IsLetterOrDigit(scanner[-1]) && char.IsLetterOrDigit(scanner[1]));

    /// <summary>One character of markup, or the code that starts there.</summary>
    public void SkipContent()
    {
        if (!AtTransition)
        {
            scanner.Advance(scanner.At("@@") ? 2 : 1);
        }
        else if (!scanner.SkipRazorComment())
        {
            SkipTransition();
        }
    }

    /// <summary>C# from an opening bracket to the one that closes it. False if none does.</summary>
    public bool SkipBrackets(List<MarkupSpan>? markup = null)
    {
        var (open, close) = scanner[0] switch
        {
            '(' => ('(', ')'),
            '[' => ('[', ']'),
            _ => ('{', '}'),
        };
        var (nesting, startsStatement) = (0, false);
        scanner.MoveTo(++_depth > MaxDepth ? int.MaxValue : scanner.Position);
        do
        {
            var (start, character) = (scanner.Position, scanner[0]);
            if (char.IsWhiteSpace(character))
            {
                scanner.Advance();
            }
            else if (character == '#')
            {
                scanner.TakeLine();
            }
            else if (scanner.SkipLiteral())
            {
                startsStatement = false;
            }
            else if (character is '@' or '<' && SkipMarkupInCode(startsStatement && open == '{'))
            {
                var isTemplate = character == '@' && scanner.Text[start + 1] is '<' or ':' && !startsStatement;
                markup?.Add(new(TextSpan.FromBounds(start, scanner.Position), isTemplate));
            }
            else if (!scanner.SkipCSharpComment())
            {
                nesting +=
                    character == open ? 1
                    : character == close ? -1
                    : 0;
                startsStatement = character switch
                {
                    '{' => !Follows("switch"),
                    ':' => IsOnLabelLine(),
                    _ => character is '}' or ';',
                };
                scanner.Advance();
            }
        } while (nesting > 0 && !scanner.AtEnd);

        _depth--;
        return nesting == 0;
    }

    private static bool StartsTag(char character) => char.IsLetter(character) || character is '!' or '_';

    private bool Follows(string word)
    {
        var gap = 0;
        while (char.IsWhiteSpace(scanner[-gap - 1]))
        {
            gap++;
        }

        return scanner.Position - gap - word.Length is >= 0 and var start
            && string.CompareOrdinal(scanner.Text, start, word, 0, word.Length) == 0;
    }

    // The colon of a switch's label, and not that of a named argument, a condition or a pattern.
    private bool IsOnLabelLine()
    {
        var start = scanner.Position;
        while (start > 0 && !RazorScanner.IsLineBreak(scanner.Text[start - 1]) && scanner.Position - start < 400)
        {
            start--;
        }

        return Follows("default")
            || scanner.Text.IndexOf("case ", start, scanner.Position - start, StringComparison.Ordinal) >= 0;
    }

    private bool SkipMarkupInCode(bool startsStatement)
    {
        var start = scanner.Position;
        if (scanner.Take("@:"))
        {
            SkipContentUntil(() => RazorScanner.IsLineBreak(scanner[0]));
        }
        else if (scanner.At("@<") || (startsStatement && scanner[0] == '<' && StartsTag(scanner[1])))
        {
            scanner.Take("@");
            SkipElement();
        }
        else if (scanner.At("@@"))
        {
            scanner.Advance();
        }
        else if (
            !scanner.SkipRazorComment()
            && startsStatement
            && scanner[0] == '@'
            && scanner[-1] != '@'
            && scanner[1] != '\0'
        )
        {
            SkipTransition();
        }

        return scanner.Position > start;
    }

    private void SkipTransition()
    {
        scanner.Advance();
        if (scanner[0] is '{' or '(')
        {
            SkipBrackets();
        }
        else if (Statements.Contains(scanner.Word))
        {
            SkipStatement();
        }
        else if (SyntaxFacts.IsIdentifierStartCharacter(scanner[0]))
        {
            SkipImplicitExpression();
        }
    }

    private void SkipImplicitExpression()
    {
        if (scanner.Word == "await")
        {
            scanner.Advance("await".Length);
            scanner.TakeWhile(character => character is ' ' or '\t');
        }

        scanner.Advance(scanner.Word.Length);
        while (true)
        {
            var mark = scanner[0] is '?' or '!' ? 1 : 0;
            if (scanner[mark] is '(' or '[')
            {
                scanner.Advance(mark);
                SkipBrackets();
            }
            else if (scanner[mark] == '.' && SyntaxFacts.IsIdentifierStartCharacter(scanner[mark + 1]))
            {
                scanner.Advance(mark + 1);
                scanner.Advance(scanner.Word.Length);
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>
    /// Its clauses, each a keyword with its parentheses and its block, for as long as one can follow another.
    /// </summary>
    private void SkipStatement()
    {
        for (var keyword = scanner.Word; ; keyword = scanner.Word)
        {
            scanner.Advance(keyword.Length);
            SkipIfNext('(');
            var hasBlock = SkipIfNext('{');
            var end = scanner.Position;
            scanner.SkipTrivia();
            var goesOn = hasBlock
                ? (keyword, scanner.Word)
                    is
                        ("if", "else")
                        or
                        ("do", "while")
                        or
                        ("try" or "catch" or "when", "catch" or "finally")
                : (keyword, scanner.Word) is ("else", "if") or ("catch", "when") or ("using", "using");
            if (!goesOn)
            {
                scanner.MoveTo(end);
                return;
            }
        }
    }

    private bool SkipIfNext(char bracket)
    {
        var start = scanner.Position;
        scanner.SkipTrivia();
        if (scanner[0] == bracket)
        {
            return SkipBrackets();
        }

        scanner.MoveTo(start);
        return false;
    }

    // Only the outermost name is counted, since Razor lets the elements inside it go unclosed.
    private void SkipElement()
    {
        var (outer, isOpen) = SkipTag();
        var nesting = isOpen ? 1 : 0;
        while (nesting > 0 && !scanner.AtEnd)
        {
            if (scanner.Take("</"))
            {
                nesting -= string.Equals(TakeName(), outer, StringComparison.OrdinalIgnoreCase) ? 1 : 0;
                scanner.TakeWhile(char.IsWhiteSpace);
                scanner.Take(">");
            }
            else if (scanner[0] == '<' && StartsTag(scanner[1]))
            {
                nesting +=
                    SkipTag() is (var name, true) && string.Equals(name, outer, StringComparison.OrdinalIgnoreCase)
                        ? 1
                        : 0;
            }
            else
            {
                SkipContent();
            }
        }
    }

    private (string Name, bool IsOpen) SkipTag()
    {
        if (scanner.Take("<!--"))
        {
            SkipContentUntil(() => scanner.Take("-->"));
            return ("", false);
        }

        scanner.Advance();
        var isDeclaration = scanner.At("![CDATA[") || scanner.At("!DOCTYPE");
        var name = TakeName();
        while (!scanner.AtEnd && scanner[0] is not ('>' or '<'))
        {
            SkipAttributePart();
        }

        var isOpen = scanner.Take(">") && scanner[-2] != '/' && !isDeclaration;
        if (isOpen && string.Equals(name, "script", StringComparison.OrdinalIgnoreCase))
        {
            SkipContentUntil(() => scanner.At("</script"));
        }

        return (name, isOpen && (!VoidElements.Contains(name) || IsClosedAtOnce(name)));
    }

    private void SkipAttributePart()
    {
        if (scanner[0] is '"' or '\'')
        {
            var quote = scanner[0].ToString();
            scanner.Advance();
            SkipContentUntil(() => scanner.Take(quote));
        }
        else
        {
            SkipContent();
        }
    }

    private bool IsClosedAtOnce(string name)
    {
        var start = scanner.Position;
        scanner.TakeWhile(char.IsWhiteSpace);
        var isClosed = scanner.At($"</{name}");
        scanner.MoveTo(start);
        return isClosed;
    }

    private string TakeName() =>
        scanner.TakeWhile(character =>
            !char.IsWhiteSpace(character) && character is not ('/' or '>' or '<' or '@' or '"' or '\'' or '=')
        );

    private void SkipContentUntil(Func<bool> ends)
    {
        while (!scanner.AtEnd && !ends())
        {
            SkipContent();
        }
    }
}
