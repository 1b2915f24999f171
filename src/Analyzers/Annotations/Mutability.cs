using Microsoft.CodeAnalysis;

namespace StoryGen.Analyzers.Annotations;

/// <summary>Judges whether a component or a test could change a value in place.</summary>
internal static class Mutability
{
    /// <summary>Whether the type offers a collection's items but no way to add or remove them.</summary>
    public static bool IsReadOnlyView(ITypeSymbol? type) =>
        type is INamedTypeSymbol { Arity: > 0, Name: var name }
        && IsFromTheFramework(type)
        && (
            name == "IEnumerable" || name.Contains("ReadOnly") || name.Contains("Immutable") || name.Contains("Frozen")
        );

    public static bool IsMutable(ITypeSymbol? type) =>
        type switch
        {
            IArrayTypeSymbol => true,
            INamedTypeSymbol view when IsReadOnlyView(view) => view.TypeArguments.Any(IsMutable),
            INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Interface } named => named
                .AllInterfaces.Append(named)
                .Any(implemented =>
                    implemented.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_ICollection_T
                ) || HasSetters(named),
            _ => false,
        };

    // The framework's own classes, such as CultureInfo, often have setters that nobody calls.
    private static bool HasSetters(INamedTypeSymbol? type)
    {
        for (; type is not null && !IsFromTheFramework(type); type = type.BaseType)
        {
            if (
                type.GetMembers()
                    .Any(member =>
                        member
                            is { IsStatic: false, DeclaredAccessibility: Accessibility.Public }
                                and (
                                    IFieldSymbol { IsReadOnly: false }
                                    or IPropertySymbol
                                    {
                                        SetMethod: { IsInitOnly: false, DeclaredAccessibility: Accessibility.Public }
                                    }
                                )
                    )
            )
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsFromTheFramework(ITypeSymbol type) => type.IsIn("System");
}
