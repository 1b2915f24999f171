using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers;

/// <summary>
/// Searches by syntax alone, cached for each tree. A namesake can hide a problem from a rule, but never invent one.
/// </summary>
internal static class Mentions
{
    private static readonly ConditionalWeakTable<SyntaxTree, HashSet<string>> Names = new();
    private static readonly ConditionalWeakTable<SyntaxTree, HashSet<string>> Keys = new();

    public static bool IsOurOutput(this SyntaxTree tree) =>
        tree.FilePath.Contains("StoryGen.Generators") && tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal);

    /// <summary>Whether code that could see the member uses its name.</summary>
    public static bool IsUsed(ISymbol member, Compilation compilation, CancellationToken cancellationToken)
    {
        var trees =
            member.DeclaredAccessibility == Accessibility.Private
                ? member.ContainingType.DeclaringSyntaxReferences.Select(part => part.SyntaxTree)
                : compilation.SyntaxTrees;
        return Any(trees, Names, member.Name, tree =>
            [
                .. tree.GetRoot(cancellationToken)
                    .DescendantNodes()
                    .OfType<IdentifierNameSyntax>()
                    .Select(name => name.Identifier.ValueText),
            ]
        );
    }

    /// <summary>
    /// Whether an arg's key also stands somewhere that does not set an arg: where it is read, say, or in
    /// <c>ArgTypes</c>.
    /// </summary>
    public static bool IsKeyUsed(ExpressionSyntax key, Compilation compilation, CancellationToken cancellationToken) =>
        Any(compilation.SyntaxTrees, Keys, KeyText(key) ?? "", tree =>
            new(
                from argument in tree.GetRoot(cancellationToken).DescendantNodes().OfType<ArgumentSyntax>()
                where !SetsAnArg(argument)
                select KeyText(argument.Expression) ?? "",
                StringComparer.OrdinalIgnoreCase
            )
        );

    /// <summary>Whether an identifier or a string under <paramref name="node"/> is this name.</summary>
    public static bool Mention(this SyntaxNode node, string name) =>
        node.DescendantTokens().Any(token => string.Equals(token.ValueText, name, StringComparison.OrdinalIgnoreCase));

    private static bool Any(
        IEnumerable<SyntaxTree> trees,
        ConditionalWeakTable<SyntaxTree, HashSet<string>> cache,
        string text,
        ConditionalWeakTable<SyntaxTree, HashSet<string>>.CreateValueCallback scan
    ) => trees.Any(tree => !tree.IsOurOutput() && cache.GetValue(tree, scan).Contains(text));

    private static string? KeyText(ExpressionSyntax key) =>
        (key as LiteralExpressionSyntax)?.Token.ValueText ?? key.LastName()?.Identifier.ValueText;

    private static bool SetsAnArg(ArgumentSyntax key) =>
        key.Parent?.Parent is ImplicitElementAccessSyntax { Parent.Parent: InitializerExpressionSyntax args }
        && (args.Parent is BaseObjectCreationExpressionSyntax creation ? creation.Parent : args.Parent)
            is AssignmentExpressionSyntax { Left: IdentifierNameSyntax { Identifier.ValueText: "Args" } };
}
