using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace StoryGen.Generators.Razor;

/// <summary>
/// What a Razor file declares: its directives, and the C# of its <c>@code</c> blocks with the markup taken out.
/// </summary>
internal sealed class RazorFile
{
    /// <summary>
    /// Stands for a template, such as <c>@&lt;p&gt;…&lt;/p&gt;</c>. It shows in the name of a row that is one.
    /// </summary>
    private const string Template = "markup";

    private readonly List<(string Name, string Value)> _directives = [];

    private RazorFile() { }

    /// <summary>Each keeps its line breaks, and starts on this line, counted from 1.</summary>
    public List<(int Line, string Code)> Blocks { get; } = [];

    public IEnumerable<string> this[string directive] =>
        _directives.Where(found => found.Name == directive).Select(found => found.Value);

    public static RazorFile Parse(SourceText source)
    {
        var (file, scanner) = (new RazorFile(), new RazorScanner(source.ToString()));
        var grammar = new RazorGrammar(scanner);
        while (!scanner.AtEnd)
        {
            var start = scanner.Position;
            if (!grammar.AtTransition || !file.ReadDirective(source, scanner, grammar))
            {
                scanner.MoveTo(start);
                grammar.SkipContent();
            }
        }

        return file;
    }

    private static string WithoutMarkup(string text, TextSpan block, List<MarkupSpan> markup)
    {
        var (code, end) = (new StringBuilder(), block.Start);
        foreach (var (span, isTemplate) in markup)
        {
            code.Append(text, end, span.Start - end).Append(isTemplate ? Template : "");
            for (end = span.Start; end < span.End; end++)
            {
                // Spaces, so that a \r and a \n of different lines never meet.
                code.Append(RazorScanner.IsLineBreak(text[end]) ? text[end] : ' ');
            }
        }

        return code.Append(text, end, block.End - end).ToString();
    }

    // A name or a type, which a semicolon, a comment or markup may follow.
    private static string TakeValue(RazorScanner scanner)
    {
        var start = scanner.Position;
        while (
            !scanner.AtEnd
            && !RazorScanner.IsLineBreak(scanner[0])
            && scanner[0] != ';'
            && !scanner.At("//")
            && !scanner.At("@*")
        )
        {
            scanner.Advance();
        }

        return scanner.Text.Substring(start, scanner.Position - start).Trim();
    }

    private bool ReadDirective(SourceText source, RazorScanner scanner, RazorGrammar grammar)
    {
        scanner.Advance();
        var name = scanner.Word;
        scanner.Advance(name.Length);
        scanner.TakeWhile(character =>
            char.IsWhiteSpace(character) && (name is "code" or "functions" || !RazorScanner.IsLineBreak(character))
        );
        var (start, markup) = (scanner.Position, new List<MarkupSpan>());
        switch (name, scanner[0])
        {
            case ("code" or "functions", '{'):
                var end = grammar.SkipBrackets(markup) ? scanner.Position - 1 : scanner.Position;
                Blocks.Add(
                    (
                        source.Lines.IndexOf(start) + 1,
                        WithoutMarkup(scanner.Text, TextSpan.FromBounds(start + 1, end), markup)
                    )
                );
                return true;
            case ("attribute", '['):
                if (grammar.SkipBrackets())
                {
                    _directives.Add((name, scanner.Text.Substring(start, scanner.Position - start)));
                }

                return true;
            case ("using" or "namespace" or "inherits" or "implements" or "typeparam", not '('):
                if (TakeValue(scanner) is { Length: > 0 } value)
                {
                    _directives.Add((name, value));
                }

                return true;
            default:
                return false;
        }
    }
}
