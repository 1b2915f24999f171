using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StoryGen.Generators.Reading;

/// <summary>Finds the classes and members that carry <c>[Stories]</c> or <c>[Preview]</c>.</summary>
internal static class MarkedSymbols
{
    private static readonly ConditionalWeakTable<SyntaxTree, List<SyntaxNode>> Known = new();

    /// <summary>The types and members under <paramref name="root"/>, without walking their bodies.</summary>
    public static IEnumerable<MemberDeclarationSyntax> Declarations(this SyntaxNode root) =>
        root.DescendantNodes(node =>
                node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax
            )
            .OfType<MemberDeclarationSyntax>();

    /// <summary>The declarations that have any attribute.</summary>
    public static List<SyntaxNode> CandidatesIn(SyntaxTree tree, CancellationToken cancellationToken) =>
        Known.GetValue(tree, _ => [
                .. tree.GetRoot(cancellationToken)
                    .Declarations()
                    .Where(member => member.AttributeLists.Count > 0)
                    .SelectMany(member =>
                        member switch
                        {
                            ClassDeclarationSyntax or RecordDeclarationSyntax or PropertyDeclarationSyntax => [member],
                            FieldDeclarationSyntax field => field.Declaration.Variables,
                            _ => Enumerable.Empty<SyntaxNode>(),
                        }
                    ),
            ]);

    /// <summary>Two parts may both carry the attribute while one is being typed. Only the first counts.</summary>
    public static (INamedTypeSymbol Type, AttributeData Attribute)? ClassAt(
        SyntaxNode declaration,
        Compilation compilation,
        CancellationToken cancellationToken
    ) =>
        declaration is TypeDeclarationSyntax
        && SymbolOf(declaration, compilation, cancellationToken) is INamedTypeSymbol type
        && Find(type, "StoriesAttribute") is { } attribute
        && attribute.ApplicationSyntaxReference?.GetSyntax(cancellationToken).Parent?.Parent == declaration
            ? (type, attribute)
            : null;

    public static ISymbol? PreviewAt(
        SyntaxNode declaration,
        Compilation compilation,
        CancellationToken cancellationToken
    ) =>
        declaration is not TypeDeclarationSyntax
        && SymbolOf(declaration, compilation, cancellationToken) is { } member
        && Find(member, "PreviewAttribute") is not null
            ? member
            : null;

    private static ISymbol? SymbolOf(
        SyntaxNode declaration,
        Compilation compilation,
        CancellationToken cancellationToken
    ) =>
        compilation.ContainsSyntaxTree(declaration.SyntaxTree)
            ? compilation.GetSemanticModel(declaration.SyntaxTree).GetDeclaredSymbol(declaration, cancellationToken)
            : null;

    private static AttributeData? Find(ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.Is("StoryGen", name));
}
