using Microsoft.CodeAnalysis;

namespace StoryGen.Generators.Model;

/// <summary>
/// What it takes to declare another part of a type. The path runs from the outermost type to the type itself.
/// </summary>
internal sealed record TypeName(string? Namespace, EquatableArray<TypePart> Path, string FullName)
{
    public string Name => Path[^1].Name;

    public static TypeName Of(INamedTypeSymbol type)
    {
        var path = new List<TypePart>();
        for (var part = type; part is not null; part = part.ContainingType)
        {
            path.Insert(0, new(KeywordOf(part), part.Name));
        }

        return new(
            type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
            [.. path],
            type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)
        );
    }

    private static string KeywordOf(INamedTypeSymbol type) =>
        type.TypeKind switch
        {
            TypeKind.Interface => "interface",
            TypeKind.Struct => type.IsRecord ? "record struct" : "struct",
            _ => type.IsRecord ? "record" : "class",
        };
}

internal sealed record TypePart(string Keyword, string Name);
