using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StoryGen.Generators.Reading;

/// <summary>
/// All that decides which type a name means: a project's references, usings, namespaces and the headers of its types.
/// Few edits change it, and while it stays the same, the types in an unchanged file need not be bound again.
/// </summary>
internal sealed class Outline
{
    private static readonly ConditionalWeakTable<Compilation, Outline> OfCompilation = new();
    private static readonly ConditionalWeakTable<SyntaxTree, string> OfTree = new();

    private readonly object?[] _parts;

    // Every class asks about the same earlier outline. Holding only its parts lets its own forerunners be collected.
    private object? _lastMatch;

    private Outline(Compilation compilation) =>
        _parts = [
            compilation.AssemblyName,
            .. compilation.ExternalReferences,
            .. compilation.SyntaxTrees.Select(tree => OfTree.GetValue(tree, Describe)),
        ];

    public static Outline Of(Compilation compilation) =>
        OfCompilation.GetValue(compilation, static compilation => new(compilation));

    public bool Matches(Outline earlier)
    {
        var matches = _lastMatch == earlier._parts || _parts.SequenceEqual(earlier._parts);
        _lastMatch = matches ? earlier._parts : _lastMatch;
        return matches;
    }

    private static string Describe(SyntaxTree tree)
    {
        var text = new StringBuilder();
        foreach (
            var node in tree.GetRoot()
                .DescendantNodes(node =>
                    node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax
                )
        )
        {
            var header = node switch
            {
                UsingDirectiveSyntax or ExternAliasDirectiveSyntax or DelegateDeclarationSyntax => node.ToString(),
                BaseNamespaceDeclarationSyntax space => $"namespace {space.Name}",
                BaseTypeDeclarationSyntax type => $"{type.Modifiers} {type.RawKind} "
                    + $"{type.Identifier}{(type as TypeDeclarationSyntax)?.TypeParameterList}{type.BaseList}",
                _ => null,
            };
            if (header is not null)
            {
                text.Append(node.Ancestors().Count()).Append(' ').Append(header).Append('\n');
            }
        }

        return text.ToString();
    }
}
