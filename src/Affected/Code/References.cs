using System.Collections.Immutable;
using System.Reflection.Metadata;

namespace StoryGen.Affected;

/// <summary>What a handle or a signature names.</summary>
/// <param name="Type">The full name of the type, or of the member's type, without generic arguments.</param>
/// <param name="IsOwn">Whether that type is the user's.</param>
/// <param name="Types">Every type of the user's in it, generic arguments included.</param>
/// <param name="Member">The name of a member from another assembly.</param>
internal sealed record Reference(string Type, bool IsOwn, CodeType[] Types, string? Member = null)
{
    public static Reference None { get; } = new("", IsOwn: false, []);

    /// <summary>Whether Blazor's router is in it, as in <c>OpenComponent&lt;Router&gt;</c>.</summary>
    public bool NamesRouter { get; private init; } = Type == "Microsoft.AspNetCore.Components.Routing.Router";

    public Reference With(IReadOnlyList<Reference> parts) =>
        this with
        {
            Types = [.. Types, .. parts.SelectMany(part => part.Types)],
            NamesRouter = NamesRouter || parts.Any(part => part.NamesRouter),
        };
}

/// <summary>Turns one assembly's handles, signatures and attribute values into the user's types.</summary>
internal sealed class References(CompiledProject project, ILookup<string, CodeType> byName)
    : ISignatureTypeProvider<Reference, object?>,
        ICustomAttributeTypeProvider<Reference>
{
    private const string SystemType = "System.Type";

    private readonly MetadataReader _metadata = project.Metadata;
    private readonly Dictionary<EntityHandle, Reference> _known = [];
    private readonly List<Reference> _serialized = [];

    public Reference Of(EntityHandle handle) =>
        handle.IsNil ? Reference.None
        : _known.TryGetValue(handle, out var known) ? known
        : _known[handle] = Read(handle);

    /// <summary>The types in an attribute's arguments, or null if those cannot be read.</summary>
    public Reference? InArguments(CustomAttribute attribute)
    {
        _serialized.Clear();
        try
        {
            attribute.DecodeValue(this);
            return Reference.None.With(_serialized);
        }
        catch (Exception error) when (error is BadImageFormatException or OutOfMemoryException)
        {
            return null;
        }
    }

    public Reference GetTypeFromSerializedName(string name)
    {
        // Null stands for a null argument. Generic arguments and their assemblies follow in brackets.
        var type = (name ?? "").Split(['[', ']', ',', '*'], StringSplitOptions.TrimEntries).Select(Named).ToArray();
        _serialized.AddRange(type);
        return type[0];
    }

    // An attribute does not say how wide its enums are. A wrong guess makes the rest of it unreadable.
    public PrimitiveTypeCode GetUnderlyingEnumType(Reference type) => PrimitiveTypeCode.Int32;

    public Reference GetSystemType() => Named(SystemType);

    public bool IsSystemType(Reference type) => type.Type == SystemType;

    public Reference GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind) =>
        Of(handle);

    public Reference GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind) =>
        Of(handle);

    public Reference GetTypeFromSpecification(
        MetadataReader reader,
        object? genericContext,
        TypeSpecificationHandle handle,
        byte rawTypeKind
    ) => Of(handle);

    public Reference GetGenericInstantiation(Reference genericType, ImmutableArray<Reference> typeArguments) =>
        genericType.With(typeArguments);

    public Reference GetFunctionPointerType(MethodSignature<Reference> signature) =>
        signature.ReturnType.With(signature.ParameterTypes);

    public Reference GetModifiedType(Reference modifier, Reference unmodifiedType, bool isRequired) => unmodifiedType;

    public Reference GetArrayType(Reference elementType, ArrayShape shape) => elementType;

    public Reference GetSZArrayType(Reference elementType) => elementType;

    public Reference GetByReferenceType(Reference elementType) => elementType;

    public Reference GetPointerType(Reference elementType) => elementType;

    public Reference GetPinnedType(Reference elementType) => elementType;

    public Reference GetPrimitiveType(PrimitiveTypeCode typeCode) => Reference.None;

    public Reference GetGenericMethodParameter(object? genericContext, int index) => Reference.None;

    public Reference GetGenericTypeParameter(object? genericContext, int index) => Reference.None;

    private Reference Named(string name) => new(name, byName.Contains(name), [.. byName[name]]);

    private Reference Read(EntityHandle handle)
    {
        switch (handle.Kind)
        {
            case HandleKind.TypeDefinition:
                var own = project[(TypeDefinitionHandle)handle];
                return new(own.FullName, IsOwn: true, [own]);
            case HandleKind.TypeReference:
                var type = _metadata.GetTypeReference((TypeReferenceHandle)handle);
                var prefix =
                    type.ResolutionScope.Kind == HandleKind.TypeReference
                        ? $"{Of(type.ResolutionScope).Type}+"
                        : $"{_metadata.GetString(type.Namespace)}.".TrimStart('.');
                return Named(prefix + _metadata.GetString(type.Name));
            case HandleKind.TypeSpecification:
                return _metadata.GetTypeSpecification((TypeSpecificationHandle)handle).DecodeSignature(this, null);
            case HandleKind.FieldDefinition:
                return Of(_metadata.GetFieldDefinition((FieldDefinitionHandle)handle).GetDeclaringType());
            case HandleKind.MethodDefinition:
                return Of(_metadata.GetMethodDefinition((MethodDefinitionHandle)handle).GetDeclaringType());
            case HandleKind.MemberReference:
                var member = _metadata.GetMemberReference((MemberReferenceHandle)handle);
                return Of(member.Parent) with { Member = _metadata.GetString(member.Name) };
            case HandleKind.MethodSpecification:
                var method = _metadata.GetMethodSpecification((MethodSpecificationHandle)handle);
                return Of(method.Method).With(method.DecodeSignature(this, null));
            case HandleKind.StandaloneSignature:
                var signature = _metadata.GetStandaloneSignature((StandaloneSignatureHandle)handle);
                return signature.GetKind() == StandaloneSignatureKind.Method
                    ? GetFunctionPointerType(signature.DecodeMethodSignature(this, null))
                    : Reference.None.With(signature.DecodeLocalSignature(this, null));
            default:
                return Reference.None;
        }
    }
}
