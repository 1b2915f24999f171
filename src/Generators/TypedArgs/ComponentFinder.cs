using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Reading;

namespace StoryGen.Generators.TypedArgs;

/// <summary>Finds the components that a project names in <c>Meta&lt;T&gt;</c> or <c>Story&lt;T&gt;</c>, in any class.</summary>
internal static class ComponentFinder
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileMentions> Files = new();

    // Symbols from referenced assemblies outlive edits, so a library's component is read once.
    private static readonly ConditionalWeakTable<INamedTypeSymbol, ComponentModel?> Models = new();

    public static IEnumerable<ComponentModel> Find(Compilation compilation, CancellationToken cancellationToken) => compilation.SyntaxTrees
        .SelectMany(tree => Files.GetValue(tree, _ => new(tree.GetRoot(cancellationToken))).Components(compilation, cancellationToken))
        .GroupBy(component => component.FullName, (_, mentions) => mentions.First())
        .OrderBy(component => component.FullName, StringComparer.Ordinal);

    private sealed class FileMentions(SyntaxNode root)
    {
        // One mention of each component in each class is enough.
        private readonly List<GenericNameSyntax> _mentions =
        [
            .. root.DescendantNodes()
                .OfType<GenericNameSyntax>()
                .Where(name => name is { Identifier.ValueText: "Meta" or "Story", Arity: 1 })
                .GroupBy(name => (name.FirstAncestorOrSelf<TypeDeclarationSyntax>(), (name.Parent as QualifiedNameSyntax)?.Left.ToString(), name.TypeArgumentList.ToString()))
                .Select(mentions => mentions.First()),
        ];

        private Found? _found;

        public List<ComponentModel> Components(Compilation compilation, CancellationToken cancellationToken)
        {
            if (_mentions.Count == 0)
            {
                return [];
            }

            var outline = Outline.Of(compilation);
            if (_found is { } found && outline.Matches(found.Outline))
            {
                _found = found with { Outline = outline };
                return found.Components;
            }

            var model = compilation.GetSemanticModel(_mentions[0].SyntaxTree);
            List<INamedTypeSymbol> symbols = [.. _mentions.Select(mention => ComponentOf(model.GetSymbolInfo(mention, cancellationToken).Symbol)).OfType<INamedTypeSymbol>()];
            List<ComponentModel> components =
            [
                .. symbols.Where(component => ComponentReader.CanName(component, compilation))
                    .Select(component => Models.GetValue(component, _ => ComponentReader.Read(component, compilation, cancellationToken)))
                    .OfType<ComponentModel>(),
            ];

            // The parameters of the project's own components can change with any edit.
            _found = symbols.Exists(component => SymbolEqualityComparer.Default.Equals(component.ContainingAssembly, compilation.Assembly)) ? null : new(outline, components);
            return components;
        }

        private static INamedTypeSymbol? ComponentOf(ISymbol? mention) =>
            mention is INamedTypeSymbol { TypeArguments: [INamedTypeSymbol { TypeKind: TypeKind.Class } component] } type && Semantics.KindOf(type) != MemberKind.Other
                ? component.OriginalDefinition
                : null;
    }

    private sealed record Found(Outline Outline, List<ComponentModel> Components);
}
