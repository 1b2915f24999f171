using System.Reflection.Metadata;

namespace StoryGen.Affected;

/// <summary>Fills in what the types of one assembly refer to, in their declarations and their attributes.</summary>
internal sealed class TypeReader(CompiledProject project, References references)
{
    private const string Components = "Microsoft.AspNetCore.Components.";
    private const string Testing = "Microsoft.VisualStudio.TestTools.UnitTesting.";

    /// <summary>
    /// Namespaces of code that does not search for the user's types. Any other library may, as for validators and
    /// migrations.
    /// </summary>
    private static readonly string[] NeverSearch =
    [
        "System.",
        Components,
        "Microsoft.AspNetCore.Authorization.",
        "Microsoft.JSInterop.",
        "Microsoft.CodeAnalysis.",
        "Microsoft.Playwright.",
        "Microsoft.VisualStudio.",
        "Microsoft.Testing.",
        "StoryGen.",
        "JetBrains.",
    ];

    /// <summary>
    /// The many attributes that the compiler and the generator write, none of which names a type that is not used
    /// anyway.
    /// </summary>
    private static readonly string[] Written =
    [
        "System.Runtime.CompilerServices.",
        "System.Diagnostics.",
        "StoryGen.Infrastructure.",
        Testing + "TestCategory",
        Testing + "TestProperty",
    ];

    private static readonly string[] ForAllTests = [Testing + "Assembly", Testing + "GlobalTest"];
    private static readonly string[] ForAllMarkup = [Components + "EventHandlerAttribute", Components + "Bind"];

    private readonly MetadataReader _metadata = project.Metadata;

    public void ReadAll()
    {
        var code = new MethodReader(project, references);
        foreach (var handle in _metadata.TypeDefinitions)
        {
            Read(project[handle], _metadata.GetTypeDefinition(handle), code);
        }

        code.Finish();

        // The first type is the module, whose constructor calls the module initializers.
        var module = project.Types[0];
        ReadAttributes(module, _metadata.GetAssemblyDefinition().GetCustomAttributes(), isSearched: false);
        module.Ambient = "it is in a module initializer or an attribute of the assembly";
    }

    private static bool StartsWithAny(string name, string[] prefixes) =>
        Array.Exists(prefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    private static void MarkIfSearched(CodeType type, Reference mark)
    {
        if (
            mark is { IsOwn: false, Type: not "" }
            && !type.Is(TypeRoles.Stories)
            && !StartsWithAny(mark.Type, NeverSearch)
        )
        {
            type.Ambient ??= $"a library can find {type.Name} by {mark.Type.Split('`')[0]}";
        }
    }

    private void Read(CodeType type, TypeDefinition definition, MethodReader code)
    {
        MethodDefinition[] methods = [.. definition.GetMethods().Select(_metadata.GetMethodDefinition)];
        Reference[] bases =
        [
            references.Of(definition.BaseType),
            .. definition
                .GetInterfaceImplementations()
                .Select(handle => references.Of(_metadata.GetInterfaceImplementation(handle).Interface)),
        ];
        if (
            bases[0].Type.Contains("ComponentBase", StringComparison.Ordinal)
            || methods.Any(method => _metadata.StringComparer.Equals(method.Name, "BuildRenderTree"))
        )
        {
            type.Roles |= TypeRoles.Component;
        }

        var isPlain = !type.Is(TypeRoles.Component);
        foreach (var parent in bases)
        {
            type.Uses.UnionWith(parent.Types);
            type.Reflection ??= parent.NamesRouter ? "a router of its own" : null;
            type.Bases.AddRange(parent.Types.Where(own => own.FullName == parent.Type));
            MarkIfSearched(type, isPlain ? parent : Reference.None);
        }

        ReadAttributes(type, definition.GetCustomAttributes(), isSearched: true);
        ReadConstraints(type, definition.GetGenericParameters());
        foreach (var field in definition.GetFields().Select(_metadata.GetFieldDefinition))
        {
            ReadField(type, field, isPlain);
        }

        var properties = definition
            .GetProperties()
            .Select(handle => _metadata.GetPropertyDefinition(handle).GetCustomAttributes());
        foreach (
            var attributes in properties.Concat(
                definition.GetEvents().Select(handle => _metadata.GetEventDefinition(handle).GetCustomAttributes())
            )
        )
        {
            ReadAttributes(type, attributes, isPlain);
        }

        // The generated project gives the preview to every test, and lists every class of stories.
        var isProject = bases[0].Type == "StoryGen.Infrastructure.StoryProjectAttribute";
        type.Ambient = isProject ? "it is in the preview" : type.Ambient;
        foreach (
            var method in methods.Where(method =>
                !isProject || !_metadata.StringComparer.Equals(method.Name, "GetClasses")
            )
        )
        {
            ReadHead(type, method, isPlain);
            code.Read(type, method);
        }
    }

    private void ReadField(CodeType type, FieldDefinition field, bool isSearched)
    {
        type.Uses.UnionWith(field.DecodeSignature(references, null).Types);
        ReadAttributes(type, field.GetCustomAttributes(), isSearched);

        // A decimal constant is a field with its value in an attribute.
        if (
            (field.Attributes & FieldAttributes.FieldAccessMask) != FieldAttributes.Private
            && (
                field.Attributes.HasFlag(FieldAttributes.Literal)
                || Has(field.GetCustomAttributes(), "System.Runtime.CompilerServices.DecimalConstantAttribute")
            )
        )
        {
            type.Constants.Add(_metadata.GetString(field.Name));
        }
    }

    private void ReadHead(CodeType type, MethodDefinition method, bool isSearched)
    {
        type.Uses.UnionWith(references.GetFunctionPointerType(method.DecodeSignature(references, null)).Types);
        ReadConstraints(type, method.GetGenericParameters());
        ReadAttributes(type, method.GetCustomAttributes(), isSearched);
        foreach (var parameter in method.GetParameters())
        {
            ReadAttributes(type, _metadata.GetParameter(parameter).GetCustomAttributes(), isSearched: false);
        }

        if (
            method.Attributes.HasFlag(MethodAttributes.Static)
            && Has(method.GetCustomAttributes(), "Microsoft.JSInterop.JSInvokableAttribute")
        )
        {
            type.Ambient ??= $"any script can call {type.Name}.{_metadata.GetString(method.Name)}";
        }
    }

    private void ReadConstraints(CodeType type, GenericParameterHandleCollection parameters)
    {
        foreach (var parameter in parameters)
        {
            type.Uses.UnionWith(
                _metadata
                    .GetGenericParameter(parameter)
                    .GetConstraints()
                    .SelectMany(handle => references.Of(_metadata.GetGenericParameterConstraint(handle).Type).Types)
            );
        }
    }

    private bool Has(CustomAttributeHandleCollection attributes, string name) =>
        attributes.Count > 0
        && attributes.Any(handle => references.Of(_metadata.GetCustomAttribute(handle).Constructor).Type == name);

    private void ReadAttributes(CodeType type, CustomAttributeHandleCollection attributes, bool isSearched)
    {
        foreach (var handle in attributes)
        {
            var attribute = _metadata.GetCustomAttribute(handle);
            var kind = references.Of(attribute.Constructor);
            type.Reflection ??=
                kind.Type == "System.Runtime.CompilerServices.UnsafeAccessorTypeAttribute" ? kind.Type : null;
            if (StartsWithAny(kind.Type, Written))
            {
                continue;
            }

            var arguments = references.InArguments(attribute);
            type.Uses.UnionWith([.. kind.Types, .. arguments?.Types ?? []]);
            type.Reflection ??= arguments is null ? kind.Type : null;
            type.Roles |= kind.Type == Components + "RouteAttribute" ? TypeRoles.Page : TypeRoles.None;
            MarkIfSearched(type, isSearched ? kind : Reference.None);
            type.Ambient ??=
                StartsWithAny(kind.Type, ForAllTests) ? $"MSTest runs {type.Name} for all tests"
                : StartsWithAny(kind.Type, ForAllMarkup) ? $"{type.Name} tells Razor how to compile any markup"
                : null;
        }
    }
}
