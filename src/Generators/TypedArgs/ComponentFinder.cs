using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Reading;

namespace StoryGen.Generators.TypedArgs;

/// <summary>
/// Finds the components that a project names wherever their args can be used: in <c>Meta&lt;T&gt;</c> and its like, in
/// any class.
/// </summary>
internal static class ComponentFinder
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileMentions> Files = new();

    // Symbols from referenced assemblies outlive edits, so a library's component is read once.
    private static readonly ConditionalWeakTable<INamedTypeSymbol, ComponentModel?> Models = new();

    public static IEnumerable<ComponentModel> Find(Compilation compilation, CancellationToken cancellationToken) =>
        compilation
            .SyntaxTrees.SelectMany(tree =>
                Files
                    .GetValue(tree, _ => new(tree.GetRoot(cancellationToken)))
                    .Components(compilation, cancellationToken)
            )
            .GroupBy(component => component.FullName, (_, mentions) => mentions.First())
            .OrderBy(component => component.FullName, StringComparer.Ordinal);

    private sealed class FileMentions(SyntaxNode root)
    {
        // One mention of each component in each class is enough.
        private readonly List<GenericNameSyntax> _mentions =
        [
            .. root.DescendantNodes()
                .OfType<GenericNameSyntax>()
                .Where(name =>
                    name
                        is {
                            Identifier.ValueText: "Meta"
                                or "Story"
                                or "StoryOptions"
                                or "TestOptions"
                                or "StoryContext"
                                or "Args"
                                or "Stubbed"
                                or "Compose"
                                or "ComposedStory",
                            Arity: 1
                        }
                )
                .GroupBy(name =>
                    (
                        name.FirstAncestorOrSelf<TypeDeclarationSyntax>(),
                        Qualifier(name),
                        name.TypeArgumentList.ToString()
                    )
                )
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
            List<INamedTypeSymbol> symbols =
            [
                .. _mentions
                    .Select(mention => ComponentOf(model.GetSymbolInfo(mention, cancellationToken)))
                    .OfType<INamedTypeSymbol>(),
            ];
            List<ComponentModel> components =
            [
                .. symbols
                    .Where(component => ComponentReader.CanName(component, compilation))
                    .Select(component =>
                        Models.GetValue(component, _ => ComponentReader.Read(component, compilation, cancellationToken))
                    )
                    .OfType<ComponentModel>(),
            ];

            // The parameters of the project's own components can change with any edit.
            _found = symbols.Exists(component =>
                SymbolEqualityComparer.Default.Equals(component.ContainingAssembly, compilation.Assembly)
            )
                ? null
                : new(outline, components);
            return components;
        }

        // Any but a plain Meta or Story may well be a namesake from another library, and must not stand in for them.
        private static string Qualifier(GenericNameSyntax name) =>
            name is { Identifier.ValueText: "Meta" or "Story", Parent: not QualifiedNameSyntax }
                ? ""
                : $"{(name.Parent as QualifiedNameSyntax)?.Left}.{name.Identifier}";

        // A call of Compose does not bind until its args exist, so its candidate counts.
        private static INamedTypeSymbol? ComponentOf(SymbolInfo mention) =>
            (mention.Symbol ?? mention.CandidateSymbols.FirstOrDefault()) is { } symbol
            && symbol.ContainingNamespace.IsNamed("StoryGen")
            && ((symbol as INamedTypeSymbol)?.TypeArguments ?? (symbol as IMethodSymbol)?.TypeArguments)
                is [INamedTypeSymbol { TypeKind: TypeKind.Class } component]
                ? component.OriginalDefinition
                : null;
    }

    private sealed record Found(Outline Outline, List<ComponentModel> Components);
}
