using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators.Reading;

namespace StoryGen.CodeFixes;

/// <summary>
/// A change to a file's text. Unlike rewritten syntax, such changes keep the author's layout, and merge in Fix All.
/// </summary>
internal sealed record Edit(SyntaxTree Tree, TextChange Change)
{
    public static Edit Replace(SyntaxNodeOrToken old, string text) => new(old.SyntaxTree!, new(old.Span, text));

    public static Edit Replace(SyntaxTree tree, int start, int end, string text) =>
        new(tree, new(TextSpan.FromBounds(start, end), text));

    public static Edit Before(SyntaxNodeOrToken next, string text) =>
        Replace(next.SyntaxTree!, next.SpanStart, next.SpanStart, text);

    public static Edit After(SyntaxNodeOrToken previous, string text) =>
        Replace(previous.SyntaxTree!, previous.Span.End, previous.Span.End, text);

    /// <summary>Removes a token and the spaces after it.</summary>
    public static Edit Remove(SyntaxToken token) =>
        Replace(
            token.SyntaxTree!,
            token.SpanStart,
            token.Span.End + token.TrailingTrivia.TakeWhile(IsSpace).Sum(space => space.Span.Length),
            ""
        );

    /// <summary>Removes a span, and its lines too when nothing else is on them.</summary>
    public static Edit Remove(SyntaxTree tree, TextSpan span)
    {
        var text = tree.GetText();
        var (first, last) = (text.Lines.GetLineFromPosition(span.Start), text.Lines.GetLineFromPosition(span.End));
        var before = text.ToString(TextSpan.FromBounds(first.Start, span.Start));
        var after = text.ToString(TextSpan.FromBounds(span.End, last.End));
        return string.IsNullOrWhiteSpace(before + after)
            ? Replace(tree, first.Start, last.EndIncludingLineBreak, "")
            : Replace(tree, span.Start, span.End + after.Length - after.TrimStart().Length, "");
    }

    /// <summary>Removes an item of a list, with the comma after it.</summary>
    public static Edit RemoveItem(SyntaxNode item)
    {
        var next = item.GetLastToken().GetNextToken();
        return Remove(
            item.SyntaxTree,
            TextSpan.FromBounds(item.SpanStart, next.IsKind(SyntaxKind.CommaToken) ? next.Span.End : item.Span.End)
        );
    }

    /// <summary>Replaces a declaration's accessibility. An empty one leaves it private.</summary>
    public static IEnumerable<Edit> SetAccessibility(MemberDeclarationSyntax declaration, string keyword)
    {
        var old = declaration
            .Modifiers.Where(modifier =>
                SyntaxFacts.IsAccessibilityModifier(modifier.Kind()) || modifier.IsKind(SyntaxKind.FileKeyword)
            )
            .ToList();
        if (keyword.Length == 0)
        {
            return old.Select(Remove);
        }

        var first = declaration.ChildNodesAndTokens().First(child => !child.IsKind(SyntaxKind.AttributeList));
        return old.Count == 0
            ? [Before(first, $"{keyword} ")]
            : [Replace(old[0], keyword), .. old.Skip(1).Select(Remove)];
    }

    /// <summary>A line break and the indentation of the line on which <paramref name="node"/> starts.</summary>
    public static string NewLineLike(SyntaxNode node) =>
        LineBreak(node.SyntaxTree)
        + string.Concat(
            node.SyntaxTree.GetText().Lines.GetLineFromPosition(node.SpanStart).ToString().TakeWhile(char.IsWhiteSpace)
        );

    public static string LineBreak(SyntaxTree tree) =>
        tree.GetText().Lines[0] is var line && line.EndIncludingLineBreak - line.End == 2 ? "\r\n" : "\n";

    public static Solution Apply(Solution solution, IEnumerable<Edit> edits) =>
        edits
            .Distinct()
            .GroupBy(edit => edit.Tree, edit => edit.Change)
            .Select(file =>
                (
                    Id: solution.GetDocumentId(file.Key)!,
                    Text: file.Key.GetText().WithChanges(file.OrderBy(change => change.Span))
                )
            )
            .ToList()
            .Aggregate(solution, (changed, file) => changed.WithDocumentText(file.Id, file.Text));

    /// <summary>False when an edit falls in generated code, such as Razor's.</summary>
    public static bool CanApply(Solution solution, IReadOnlyCollection<Edit> edits) =>
        edits.Count > 0
        && edits.All(edit =>
            !edit.Tree.IsRazor() && solution.GetDocument(edit.Tree) is { } and not SourceGeneratedDocument
        );

    private static bool IsSpace(SyntaxTrivia trivia) => trivia.IsKind(SyntaxKind.WhitespaceTrivia);
}
