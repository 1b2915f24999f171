using System.Security;
using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Reading;

namespace StoryGen.Generators.TypedArgs;

/// <summary>Reduces a component's symbol to its model.</summary>
internal static class ComponentReader
{
    private static readonly SymbolDisplayFormat TypeFormat =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        );

    public static ComponentModel? Read(
        INamedTypeSymbol component,
        Compilation compilation,
        CancellationToken cancellationToken
    )
    {
        List<ITypeParameterSymbol> typeParameters =
        [
            .. ClassReader.SelfAndContainers(component).Reverse().SelectMany(type => type.TypeParameters),
        ];
        if (
            !MayBeComponent(component, cancellationToken)
            || !typeParameters
                .SelectMany(parameter => parameter.ConstraintTypes)
                .All(type => CanName(type, compilation))
        )
        {
            return null;
        }

        var args = ComponentParameters
            .Of(component)
            .Where(parameter => parameter.CanBeReferencedByName)
            .Select(parameter => ArgOf(parameter, compilation, cancellationToken))
            .OfType<ArgModel>();
        return new(
            component.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat),
            typeParameters.Count == 0
                ? ""
                : $"<{string.Join(", ", typeParameters.Select(parameter => parameter.ToDisplayString(TypeFormat)))}>",
            string.Concat(typeParameters.Select(ConstraintsOf)),
            ObsoleteOf(
                component
                    .GetAttributes()
                    .FirstOrDefault(attribute => attribute.AttributeClass.Is("System", "ObsoleteAttribute"))
            ),
            [.. args]
        );
    }

    /// <summary>Whether generated code can write the type, and use it as a type argument.</summary>
    public static bool CanName(ITypeSymbol type, Compilation compilation) =>
        type switch
        {
            ITypeParameterSymbol or IDynamicTypeSymbol => true,
            IArrayTypeSymbol array => CanName(array.ElementType, compilation),
            INamedTypeSymbol
            {
                TypeKind: not TypeKind.Error,
                IsRefLikeType: false,
                IsStatic: false,
                SpecialType: not SpecialType.System_Void
            } named => ClassReader.CanBeNamed(named)
                && ClassReader.IsReachable(named.OriginalDefinition, compilation)
                && ClassReader
                    .SelfAndContainers(named)
                    .SelectMany(part => part.TypeArguments)
                    .All(argument => CanName(argument, compilation)),
            _ => false,
        };

    // A partial class may get its base class from another generator.
    private static bool MayBeComponent(INamedTypeSymbol type, CancellationToken cancellationToken) =>
        type.AllInterfaces.Any(implemented => implemented.Is(ComponentParameters.Components, "IComponent"))
        || type.DeclaringSyntaxReferences.Any(part =>
            part.GetSyntax(cancellationToken) is TypeDeclarationSyntax declaration
            && declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
        );

    private static ArgModel? ArgOf(
        IPropertySymbol parameter,
        Compilation compilation,
        CancellationToken cancellationToken
    )
    {
        var type = parameter.Type;
        var kind = KindOf(
            type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
                ? nullable.TypeArguments[0]
                : type
        );
        if (kind == ArgKind.Value && !CanName(type, compilation))
        {
            return null;
        }

        var nullAttributes = parameter
            .GetAttributes()
            .Concat(parameter.SetMethod?.Parameters.LastOrDefault()?.GetAttributes() ?? []);
        return new(
            parameter.Name,
            kind,
            kind switch
            {
                ArgKind.Callback => "global::StoryGen.Spy",
                ArgKind.Content => "global::StoryGen.ContentArg",
                _ => type.ToDisplayString(TypeFormat),
            },
            IsNullOblivious: kind == ArgKind.Value
                && !type.IsValueType
                && type.NullableAnnotation == NullableAnnotation.None,
            AllowsNull: kind != ArgKind.Value
                || nullAttributes.Any(attribute => attribute.AttributeClass?.Name == "AllowNullAttribute"),
            ObsoleteOf(parameter.Attribute("System", "ObsoleteAttribute")),
            DocumentationOf(parameter.OriginalDefinition, cancellationToken)
        );
    }

    private static ArgKind KindOf(ITypeSymbol type) =>
        type.Is(ComponentParameters.Components, "EventCallback")
        || type.Is("System", "Action")
        || type.Is("System", "Func")
            ? ArgKind.Callback
        : type.Is(ComponentParameters.Components, "RenderFragment") && type is INamedTypeSymbol { Arity: 0 }
            ? ArgKind.Content
        : ArgKind.Value;

    private static string ConstraintsOf(ITypeParameterSymbol parameter)
    {
        string?[] all =
        [
            parameter switch
            {
                { HasUnmanagedTypeConstraint: true } => "unmanaged",
                { HasValueTypeConstraint: true } => "struct",
                { HasReferenceTypeConstraint: true } => parameter.ReferenceTypeConstraintNullableAnnotation
                == NullableAnnotation.NotAnnotated
                    ? "class"
                    : "class?",
                { HasNotNullConstraint: true } => "notnull",
                _ => null,
            },
            .. parameter.ConstraintTypes.Select(type => type.ToDisplayString(TypeFormat)),
            parameter.HasConstructorConstraint ? "new()" : null,
        ];
        var constraints = string.Join(", ", all.OfType<string>());
        return constraints.Length == 0 ? "" : $" where {parameter.ToDisplayString(TypeFormat)} : {constraints}";
    }

    private static string? ObsoleteOf(AttributeData? attribute)
    {
        if (attribute is null)
        {
            return null;
        }

        var arguments = attribute
            .ConstructorArguments.Select(Argument)
            .Concat(attribute.NamedArguments.Select(named => $"{named.Key} = {Argument(named.Value)}"));
        return $"[global::System.Obsolete({string.Join(", ", arguments)})]";

        static string Argument(TypedConstant constant) =>
            constant.Kind == TypedConstantKind.Primitive ? constant.ToCSharpString() : "default";
    }

    // Editors hand a library's documentation to generators, and the command line does not.
    private static string DocumentationOf(IPropertySymbol parameter, CancellationToken cancellationToken)
    {
        try
        {
            var xml = parameter.GetDocumentationCommentXml(cancellationToken: cancellationToken);
            if (
                XElement
                    .Parse($"<doc>{xml}</doc>", LoadOptions.PreserveWhitespace)
                    .Descendants("summary")
                    .FirstOrDefault() is
                { } summary
            )
            {
                var words = string.Concat(summary.Nodes().Select(node => node.ToString(SaveOptions.DisableFormatting)))
                    .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
                return $"<summary>{string.Join(" ", words)}</summary>";
            }
        }
        catch (XmlException)
        {
            // A malformed comment is the library's problem, and costs only the summary.
        }

        return $"<inheritdoc cref=\"{SecurityElement.Escape(parameter.GetDocumentationCommentId())}\"/>";
    }
}
