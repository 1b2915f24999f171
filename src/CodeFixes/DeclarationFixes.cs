using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StoryGen.Analyzers;
using StoryGen.Generators.Reading;

namespace StoryGen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MakePartialFix))]
internal sealed class MakePartialFix() : StoryFix("Make partial", Rules.NotPartial)
{
    public static IEnumerable<Edit> MakePartial(TypeDeclarationSyntax type) =>
        type.Modifiers.Any(SyntaxKind.PartialKeyword)
            ? []
            : [Edit.Replace(type.Keyword, $"partial {type.Keyword.Text}")];

    protected override IEnumerable<Edit> Fix(FixSite site) =>
        site.Node is TypeDeclarationSyntax type ? MakePartial(type) : [];
}

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddStoriesAttributeFix))]
internal sealed class AddStoriesAttributeFix() : StoryFix("Add [Stories]", Rules.MissingStoriesAttribute)
{
    protected override IEnumerable<Edit> Fix(FixSite site)
    {
        if (site.Node is not ClassDeclarationSyntax type)
        {
            return [];
        }

        var name = site.Model.LookupNamespacesAndTypes(type.SpanStart, name: "StoriesAttribute").IsEmpty
            ? "StoryGen.Stories"
            : "Stories";
        return
        [
            Edit.Before(type, $"[{name}]{Edit.NewLineLike(type)}"),
            .. type.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().SelectMany(MakePartialFix.MakePartial),
        ];
    }
}

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddMetaFix))]
internal sealed class AddMetaFix() : StoryFix("Add a meta", Rules.NoMeta)
{
    // Only a story tells which component the class is about.
    protected override IEnumerable<Edit> Fix(FixSite site) =>
        site.Node is TypeDeclarationSyntax type
        && Member.In(type).All(member => member.Name != "Meta")
        && Member
            .In(type)
            .Select(member => member.Type)
            .OfType<GenericNameSyntax>()
            .FirstOrDefault(name => name.Identifier.ValueText == "Story")
            is { } story
            ?
            [
                Edit.After(
                    type.OpenBraceToken,
                    $"{Edit.NewLineLike(type.Members[0])}static Meta{story.TypeArgumentList} Meta => new();"
                ),
            ]
            : [];
}

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MakeInternalFix))]
internal sealed class MakeInternalFix() : StoryFix("Make internal", Rules.Inaccessible)
{
    protected override IEnumerable<Edit> Fix(FixSite site)
    {
        var edits = new List<Edit>();
        for (var symbol = site.Model.GetDeclaredSymbol(site.Node); symbol is not null; symbol = symbol.ContainingType)
        {
            if (
                symbol is INamedTypeSymbol { IsFileLocal: true }
                || symbol.DeclaredAccessibility
                    is Accessibility.Private
                        or Accessibility.Protected
                        or Accessibility.ProtectedAndInternal
            )
            {
                edits.AddRange(
                    symbol
                        .DeclaringSyntaxReferences.Where(part => !part.SyntaxTree.IsRazor())
                        .SelectMany(part =>
                            Edit.SetAccessibility(
                                part.GetSyntax().FirstAncestorOrSelf<MemberDeclarationSyntax>()!,
                                "internal"
                            )
                        )
                );
            }
        }

        return edits;
    }
}

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MakeStaticFix))]
internal sealed class MakeStaticFix() : StoryFix("Make it readable", Rules.NotStatic)
{
    protected override IEnumerable<Edit> Fix(FixSite site)
    {
        if (site.Node is MethodDeclarationSyntax method)
        {
            var needsStatic =
                Instantiation.Of(site.Model.GetDeclaredSymbol(method)!.ContainingType).Obstacle is not null;
            return method.ExpressionBody is null || (needsStatic && UsesInstance(method, site.Model))
                ? []
                : [.. needsStatic ? AddStatic(method, method.ReturnType) : [], Edit.Replace(method.ParameterList, "")];
        }

        return Member.From(site.Node) is { } member && !UsesInstance(member.Node, site.Model)
            ? AddStatic(member.Declaration, member.Type)
            : [];
    }

    // Other stories, metas and lists do not count, since they get the same fix.
    private static bool UsesInstance(SyntaxNode member, SemanticModel model) =>
        member
            .DescendantNodes()
            .Any(node =>
                node is InstanceExpressionSyntax
                || (
                    node is IdentifierNameSyntax
                    && model.GetOperation(node) is { } use
                    && Semantics.KindOf(use.Type) == MemberKind.Other
                    && (
                        (use as IParameterReferenceOperation)?.Parameter.ContainingSymbol
                            is IMethodSymbol { MethodKind: MethodKind.Constructor }
                        || use.ChildOperations.Any(IsThis)
                    )
                )
                || (
                    node is InvocationExpressionSyntax
                    && model.GetOperation(node) is IInvocationOperation { Instance: { } target }
                    && IsThis(target)
                )
            );

    private static bool IsThis(IOperation operation) =>
        operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };

    private static IEnumerable<Edit> AddStatic(MemberDeclarationSyntax declaration, TypeSyntax type)
    {
        var next = declaration.Modifiers.FirstOrDefault(modifier =>
            !SyntaxFacts.IsAccessibilityModifier(modifier.Kind())
        );
        return declaration.Modifiers.Any(SyntaxKind.StaticKeyword)
            ? []
            : [Edit.Before(next.IsKind(SyntaxKind.None) ? type : next, "static ")];
    }
}

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ExportStoryFix))]
internal sealed class ExportStoryFix() : StoryFix("Export the story", Rules.TestNeverExported, Rules.UnusedStory)
{
    protected override IEnumerable<Edit> Fix(FixSite site) =>
        Member.From(site.Related ?? site.Node) is { } story && ExportForms.CanBePublic(story, site.Model.Compilation)
            ? Edit.SetAccessibility(story.Declaration, "public")
            : [];
}

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MakePropertyFix))]
internal sealed class MakePropertyFix()
    : StoryFix("Make a property, which gives each run its own objects", Rules.SharedMutableArg)
{
    protected override IEnumerable<Edit> Fix(FixSite site) =>
        site.Related switch
        {
            // A member that can be assigned to may be, somewhere.
            VariableDeclaratorSyntax
            {
                Initializer: { Value: not InitializerExpressionSyntax } initializer,
                Parent.Parent: FieldDeclarationSyntax { Declaration.Variables.Count: 1 } field
            } when field.Modifiers.Any(SyntaxKind.ReadOnlyKeyword) =>
            [
                Edit.Remove(field.Modifiers.First(modifier => modifier.IsKind(SyntaxKind.ReadOnlyKeyword))),
                Edit.Replace(initializer.EqualsToken, "=>"),
            ],
            PropertyDeclarationSyntax
            {
                Initializer: { Value: not InitializerExpressionSyntax } initializer,
                AccessorList.Accessors.Count: 1
            } property =>
            [
                Edit.Replace(
                    property.SyntaxTree,
                    property.Identifier.Span.End,
                    initializer.EqualsToken.Span.End,
                    " =>"
                ),
            ],
            _ => [],
        };
}
