using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers.Structure;

/// <summary>Finds stories in a file that never reach the index: unused, unmarked, or written as methods.</summary>
internal static class DeclarationRules
{
    public static IEnumerable<Diagnostic> Check(
        ProjectReading project,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        foreach (var part in model.SyntaxTree.GetRoot(cancellationToken).Declarations().OfType<TypeDeclarationSyntax>())
        {
            if (model.GetDeclaredSymbol(part, cancellationToken) is not { } type)
            {
                continue;
            }

            var stories = project.ClassOf(type);
            var members = Member
                .In(part)
                .Select(member => new Declared(member, model.GetDeclaredSymbol(member.Node, cancellationToken)!))
                .Where(item => item.Symbol is not null);
            var diagnostics = stories is null
                ? Unmarked(part, type, members, model.Compilation, cancellationToken)
                : Unused(stories, part, members, model, cancellationToken).Concat(EventsInStaticMarkup(part));
            foreach (var diagnostic in diagnostics)
            {
                yield return diagnostic;
            }
        }
    }

    // The compiler's own error is about a 'this' that nobody wrote.
    private static IEnumerable<Diagnostic> EventsInStaticMarkup(TypeDeclarationSyntax part) =>
        from member in part.Members
        where
            part.SyntaxTree.IsRazor()
            && member.Modifiers.Any(SyntaxKind.StaticKeyword)
            && member.DescendantNodes().Any(IsCallbackReceiver)
        let name = (member as MethodDeclarationSyntax)?.Identifier
            ?? Member.In(part).FirstOrDefault(item => item.Declaration == member)?.Identifier
        where name is not null
        select Diagnostic.Create(Rules.EventInStaticMarkup, name.Value.GetLocation(), name.Value.ValueText);

    private static bool IsCallbackReceiver(SyntaxNode node) =>
        node is ThisExpressionSyntax { Parent.Parent.Parent: InvocationExpressionSyntax call }
        && call.MethodName().StartsWith("Create", StringComparison.Ordinal);

    // A class without the attribute may well hold a meta, or bases that other classes extend.
    private static IEnumerable<Diagnostic> Unmarked(
        TypeDeclarationSyntax part,
        INamedTypeSymbol type,
        IEnumerable<Declared> members,
        Compilation compilation,
        CancellationToken cancellationToken
    ) =>
        members
            .Where(item =>
                item.Member.IsStatic
                && (
                    item.Kind is MemberKind.Exports or MemberKind.Tests
                    || (item.Kind == MemberKind.Story && item.Member.IsPublic)
                )
            )
            .Where(item =>
                item.Kind != MemberKind.Story || !Mentions.IsUsed(item.Symbol, compilation, cancellationToken)
            )
            .Take(1)
            .Select(item =>
                Diagnostic.Create(
                    Rules.MissingStoriesAttribute,
                    part.Identifier.GetLocation().AsWritten(),
                    type.Name,
                    item.Member.Name
                )
            );

    private static IEnumerable<Diagnostic> Unused(
        StoriesClass stories,
        TypeDeclarationSyntax part,
        IEnumerable<Declared> members,
        SemanticModel model,
        CancellationToken cancellationToken
    )
    {
        // A story with tests has an error of its own.
        HashSet<SyntaxNode> idle =
        [
            .. stories
                .Reading.Findings.Stories.Where(story =>
                    !story.IsExported && !story.Member.IsPublic && story.Value.Tests.IsEmpty
                )
                .Select(story => story.Member.Node),
        ];
        foreach (var (member, symbol) in members)
        {
            if (idle.Contains(member.Node) && !Mentions.IsUsed(symbol, model.Compilation, cancellationToken))
            {
                yield return Diagnostic.Create(Rules.UnusedStory, member.Identifier.GetLocation(), member.Name);
            }
            else if (
                member.IsPublic
                && IsListOfStories(TypeOf(symbol))
                && !Mentions.IsUsed(symbol, model.Compilation, cancellationToken)
            )
            {
                yield return Diagnostic.Create(
                    Rules.UnreadableList,
                    member.Identifier.GetLocation(),
                    $"stories of '{member.Name}'",
                    "the elements of an Exports list"
                );
            }
        }

        foreach (var method in part.Members.OfType<MethodDeclarationSyntax>())
        {
            if (
                model.GetDeclaredSymbol(method, cancellationToken)
                    is { Parameters: [], Arity: 0, DeclaredAccessibility: Accessibility.Public } symbol
                && Semantics.KindOf(symbol.ReturnType) is MemberKind.Story or MemberKind.Exports or MemberKind.Tests
                && !Mentions.IsUsed(symbol, model.Compilation, cancellationToken)
            )
            {
                yield return Diagnostic.Create(
                    Rules.NotStatic,
                    method.Identifier.GetLocation(),
                    symbol.Name,
                    "it is a method",
                    "Make it a property"
                );
            }
        }
    }

    private static ITypeSymbol? TypeOf(ISymbol member) =>
        (member as IPropertySymbol)?.Type ?? (member as IFieldSymbol)?.Type;

    private static bool IsListOfStories(ITypeSymbol? type) =>
        Semantics.KindOf(
            type is INamedTypeSymbol { TypeArguments: [var item] } ? item : (type as IArrayTypeSymbol)?.ElementType
        ) == MemberKind.Story;

    private sealed record Declared(Member Member, ISymbol Symbol)
    {
        public MemberKind Kind => Semantics.KindOf(TypeOf(Symbol));
    }
}
