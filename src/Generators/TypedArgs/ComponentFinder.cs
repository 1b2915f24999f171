using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Reading;

namespace StoryGen.Generators.TypedArgs;

/// <summary>Finds the components that a project names in <c>Meta&lt;T&gt;</c> or <c>Story&lt;T&gt;</c>, in any class.</summary>
internal static class ComponentFinder
{
    private static readonly ConditionalWeakTable<SyntaxTree, List<GenericNameSyntax>> Mentions = new();

    // Symbols from referenced assemblies outlive edits, so a library's component is read once.
    private static readonly ConditionalWeakTable<INamedTypeSymbol, ComponentModel?> Models = new();

    public static IEnumerable<ComponentModel> Find(Compilation compilation, CancellationToken cancellationToken)
    {
        var components = new HashSet<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        foreach (var tree in compilation.SyntaxTrees)
        {
            SemanticModel? model = null;
            foreach (var mention in Mentions.GetValue(tree, _ => MentionsIn(tree.GetRoot(cancellationToken))))
            {
                model ??= compilation.GetSemanticModel(tree);
                if (model.GetSymbolInfo(mention, cancellationToken).Symbol is INamedTypeSymbol { TypeArguments: [INamedTypeSymbol { TypeKind: TypeKind.Class } component] } type
                    && Semantics.KindOf(type) != MemberKind.Other)
                {
                    components.Add(component.OriginalDefinition);
                }
            }
        }

        return components
            .Where(component => ComponentReader.CanName(component, compilation))
            .Select(component => Models.GetValue(component, _ => ComponentReader.Read(component, compilation, cancellationToken)))
            .OfType<ComponentModel>()
            .GroupBy(component => component.FullName, (_, namesakes) => namesakes.First())
            .OrderBy(component => component.FullName, StringComparer.Ordinal);
    }

    /// <summary>One mention of each component in each class, since binding them is the cost of every edit.</summary>
    private static List<GenericNameSyntax> MentionsIn(SyntaxNode root) =>
    [
        .. root.DescendantNodes()
            .OfType<GenericNameSyntax>()
            .Where(name => name is { Identifier.ValueText: "Meta" or "Story", Arity: 1 })
            .GroupBy(name => (name.FirstAncestorOrSelf<TypeDeclarationSyntax>(), name.Parent is QualifiedNameSyntax qualified ? qualified.Left.ToString() : "", name.TypeArgumentList.ToString()))
            .Select(mentions => mentions.First()),
    ];
}
