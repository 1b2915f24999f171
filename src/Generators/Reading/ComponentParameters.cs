using Microsoft.CodeAnalysis;

namespace StoryGen.Generators.Reading;

/// <summary>Finds a component's parameters as Blazor does.</summary>
internal static class ComponentParameters
{
    public const string Components = "Microsoft.AspNetCore.Components";

    /// <summary>Own parameters first, then inherited ones that are not hidden.</summary>
    public static IEnumerable<IPropertySymbol> Of(INamedTypeSymbol component)
    {
        var names = new HashSet<string>();
        for (var type = component; type is not null; type = type.BaseType)
        {
            foreach (var property in type.GetMembers().OfType<IPropertySymbol>())
            {
                if (
                    property is { IsStatic: false, IsIndexer: false }
                    && property.Attribute(Components, "ParameterAttribute") is not null
                    && names.Add(property.Name)
                )
                {
                    yield return property;
                }
            }
        }
    }

    /// <summary>An attribute of the property, or of one that it overrides.</summary>
    public static AttributeData? Attribute(this IPropertySymbol property, string @namespace, string name)
    {
        for (var current = property; current is not null; current = current.OverriddenProperty)
        {
            if (
                current.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.Is(@namespace, name)) is
                { } found
            )
            {
                return found;
            }
        }

        return null;
    }

    public static bool Is(this ITypeSymbol? type, string @namespace, string name) =>
        type?.Name == name && type.ContainingType is null && type.ContainingNamespace.IsNamed(@namespace);

    /// <summary>
    /// Compares without building the namespace's name, since analyzers ask about every call and attribute.
    /// </summary>
    public static bool IsNamed(this INamespaceSymbol? symbol, string name)
    {
        var rest = name.AsSpan();
        for (; symbol is { IsGlobalNamespace: false }; symbol = symbol.ContainingNamespace)
        {
            var dot = rest.LastIndexOf('.');
            if (!rest.Slice(dot + 1).SequenceEqual(symbol.Name.AsSpan()))
            {
                return false;
            }

            rest = rest.Slice(0, Math.Max(dot, 0));
        }

        return rest.IsEmpty;
    }
}
