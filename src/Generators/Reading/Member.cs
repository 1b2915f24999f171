using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StoryGen.Generators.Reading;

internal enum MemberKind
{
    Other,
    Meta,
    Story,
    Exports,
    Tests,
    Preview,
}

/// <summary>
/// A property, or one variable of a field. Its value is the one expression that it is known to yield.
/// </summary>
internal sealed record Member(
    SyntaxNode Node,
    MemberDeclarationSyntax Declaration,
    SyntaxToken Identifier,
    TypeSyntax Type,
    ExpressionSyntax? Value
)
{
    public string Name => Identifier.ValueText;

    public bool IsStatic => Declaration.Modifiers.Any(SyntaxKind.StaticKeyword);

    public bool IsPublic => Declaration.Modifiers.Any(SyntaxKind.PublicKeyword);

    public static IEnumerable<Member> In(TypeDeclarationSyntax type) =>
        type
            .Members.SelectMany(member =>
                member is FieldDeclarationSyntax field ? field.Declaration.Variables : (IEnumerable<SyntaxNode>)[member]
            )
            .Select(From)
            .OfType<Member>();

    public static Member? From(SyntaxNode? node) =>
        node switch
        {
            PropertyDeclarationSyntax { Identifier.IsMissing: false, ExplicitInterfaceSpecifier: null } property
                when (property.ExpressionBody is not null || Getter(property) is not null)
                    && !IsOnlyADefinition(property) => new(
                property,
                property,
                property.Identifier,
                property.Type,
                ValueOf(property)
            ),
            VariableDeclaratorSyntax
            {
                Identifier.IsMissing: false,
                Parent.Parent: FieldDeclarationSyntax field
            } variable => new(
                variable,
                field,
                variable.Identifier,
                field.Declaration.Type,
                variable.Initializer?.Value.Unwrap()
            ),
            _ => null,
        };

    // A partial property is read from its implementation.
    private static bool IsOnlyADefinition(PropertyDeclarationSyntax property) =>
        property.Modifiers.Any(SyntaxKind.PartialKeyword)
        && property.AccessorList?.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }) == true;

    private static AccessorDeclarationSyntax? Getter(PropertyDeclarationSyntax property) =>
        property.AccessorList?.Accessors.FirstOrDefault(accessor => accessor.IsKind(SyntaxKind.GetAccessorDeclaration));

    private static ExpressionSyntax? ValueOf(PropertyDeclarationSyntax property)
    {
        var getter = Getter(property);
        var body = property.ExpressionBody?.Expression
            ?? getter?.ExpressionBody?.Expression
            ?? getter?.Body
            ?? (SyntaxNode?)property.Initializer?.Value;
        return body?.Result();
    }
}
