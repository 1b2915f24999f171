using Microsoft.CodeAnalysis;

namespace StoryGen.Generators.Reading;

/// <summary>
/// Whether generated code can make an instance of a stories class. For a component, it derives from the class.
/// </summary>
internal sealed record Instantiation(bool IsComponent, (string Reason, string Remedy)? Obstacle)
{
    public static Instantiation Of(INamedTypeSymbol type)
    {
        List<INamedTypeSymbol> lineage = [];
        for (var ancestor = type; ancestor is not null; ancestor = ancestor.BaseType)
        {
            lineage.Add(ancestor);
        }

        var isComponent = lineage.Exists(ancestor =>
            ancestor.Name == "ComponentBase"
            && ancestor.ContainingNamespace.ToDisplayString() == ComponentParameters.Components
        );
        return new(
            isComponent,
            type switch
            {
                { IsStatic: true } => ("is static", "remove 'static' from the class"),
                { IsAbstract: true } => ("is abstract", "remove 'abstract' from the class"),
                _ when !type.InstanceConstructors.Any(constructor => constructor.Parameters.IsEmpty) => (
                    "has no parameterless constructor",
                    "add one"
                ),
                { IsSealed: true } when isComponent => (
                    "is a sealed component, and the story's parent must derive from it",
                    "remove 'sealed' from the class"
                ),
                _ when isComponent
                        && lineage.SelectMany(RenderMethods).FirstOrDefault(method => method.IsSealed) is { } method =>
                    (
                        $"seals {method.Name}, and the story's parent must override it",
                        "remove 'sealed' from that method"
                    ),
                _ when !isComponent
                        && lineage
                            .SelectMany(ancestor => ancestor.GetMembers())
                            .Any(member =>
                                member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true }
                            ) => ("has required members, which nothing would set", "remove 'required' from them"),
                _ => null,
            }
        );
    }

    private static IEnumerable<ISymbol> RenderMethods(INamedTypeSymbol type) =>
        type.GetMembers("BuildRenderTree").Concat(type.GetMembers("ShouldRender"));
}
