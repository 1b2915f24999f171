using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StoryGen.Generators.Reading;

/// <summary>
/// All that the reader asks the compiler. The answers are recorded: while they and the class's syntax stay the same,
/// so does the reading. Names are bound at the level of their class, which spares binding the bodies of tests.
/// </summary>
internal sealed class Semantics(Compilation compilation, CancellationToken cancellationToken)
{
    private readonly Dictionary<(string Question, SyntaxNode Scope, string Text), object?> _known = [];
    private readonly List<Answer> _answers = [];

    public IReadOnlyList<Answer> Answers => _answers;

    public static MemberKind KindOf(ITypeSymbol? type) =>
        type is INamedTypeSymbol { ContainingType: null }
        && type.ContainingNamespace is { Name: "StoryGen", ContainingNamespace.IsGlobalNamespace: true }
            ? type.MetadataName switch
            {
                "Meta`1" => MemberKind.Meta,
                "Story`1" or "IStory" => MemberKind.Story,
                "Exports" => MemberKind.Exports,
                "Tests" => MemberKind.Tests,
                "Preview" => MemberKind.Preview,
                _ => MemberKind.Other,
            }
            : MemberKind.Other;

    /// <summary>Answers are checked in order, since each may vouch for the tree that the next one is about.</summary>
    public static bool StillHold(
        IEnumerable<Answer> answers,
        Compilation compilation,
        bool typesAreSame,
        CancellationToken cancellationToken
    )
    {
        SemanticModel? model = null;
        foreach (var answer in answers.Where(answer => !(typesAreSame && answer.Value is MemberKind)))
        {
            model =
                model?.SyntaxTree == answer.Node.SyntaxTree
                    ? model
                    : compilation.GetSemanticModel(answer.Node.SyntaxTree);
            if (!Equals(answer.Value, answer.Question(model, answer.Node, cancellationToken)))
            {
                return false;
            }
        }

        return true;
    }

    public MemberKind KindOf(TypeSyntax type)
    {
        type = (type as NullableTypeSyntax)?.ElementType ?? type;
        var mayBeOurs = type is NameSyntax and not GenericNameSyntax { Identifier.ValueText: not ("Meta" or "Story") };
        return mayBeOurs
            ? Ask(type, static (model, node, token) => KindOf(model.GetTypeInfo(node, token).Type))
            : MemberKind.Other;
    }

    /// <summary>
    /// The static or inherited property or field that a name refers to, when generators can see its source.
    /// </summary>
    public Member? MemberOf(ExpressionSyntax name) =>
        Member.From(
            Ask(name, static (model, node, token) =>
                Bind(model, node) is { DeclaringSyntaxReferences: [.., var source] } member
                && (member.IsStatic || node is IdentifierNameSyntax)
                && model.Compilation.ContainsSyntaxTree(source.SyntaxTree)
                    ? source.GetSyntax(token)
                    : null
            )
        );

    public bool Exists(ExpressionSyntax name) =>
        Ask(name, static (model, node, _) =>
            Bind(model, node) is not (null or ITypeSymbol { TypeKind: TypeKind.Error })
        );

    public string? ConstantField(ExpressionSyntax name) =>
        Ask(name, static (model, node, _) => (Bind(model, node) as IFieldSymbol)?.ConstantValue as string);

    public string? Constant(ExpressionSyntax expression) =>
        Ask(
            expression,
            static (model, node, token) => model.GetConstantValue(node, token).Value as string,
            scope: expression
        );

    private static ISymbol? Bind(SemanticModel model, ExpressionSyntax name) =>
        name.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } type
            ? model
                .GetSpeculativeSymbolInfo(type.OpenBraceToken.Span.End, name, SpeculativeBindingOption.BindAsExpression)
                .Symbol
            : null;

    private T Ask<T>(
        ExpressionSyntax node,
        Func<SemanticModel, ExpressionSyntax, CancellationToken, T> question,
        SyntaxNode? scope = null,
        [CallerMemberName] string topic = ""
    )
    {
        var key = (
            topic,
            scope ?? node.FirstAncestorOrSelf<TypeDeclarationSyntax>() ?? (SyntaxNode)node,
            node.ToString()
        );
        if (!_known.TryGetValue(key, out var value))
        {
            _known[key] = value = question(compilation.GetSemanticModel(node.SyntaxTree), node, cancellationToken);
            _answers.Add(new(node, Boxed(question), value));
        }

        return (T)value!;
    }

    // Apart from Ask, so that a cached answer cannot capture the compilation.
    private static Func<SemanticModel, ExpressionSyntax, CancellationToken, object?> Boxed<T>(
        Func<SemanticModel, ExpressionSyntax, CancellationToken, T> question
    ) => (model, node, token) => question(model, node, token);

    internal sealed record Answer(
        ExpressionSyntax Node,
        Func<SemanticModel, ExpressionSyntax, CancellationToken, object?> Question,
        object? Value
    );
}
