using System.Collections;
using System.Reflection.Emit;

namespace StoryGen.Assertions;

/// <summary>
/// A field that holds part of an object's value. Fields say it all, whatever getters and <c>Equals</c> leave out.
/// </summary>
/// <param name="Info">The field.</param>
/// <param name="Name">Its name in messages: that of its property, if it has one.</param>
/// <param name="IsPublic">Whether the type has a public member of that name.</param>
internal sealed record StoredField(FieldInfo Info, string Name, bool IsPublic)
{
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, StoredField[]> Known = [];

    public static StoredField[] Of(Type type) => Known.GetValue(type, Find);

    /// <summary>Reflection sees only the first item of an inline array or a fixed buffer.</summary>
    public static bool SeesAllOf(Type type) =>
        !type.IsDefined(typeof(InlineArrayAttribute)) && !type.IsDefined(typeof(UnsafeValueTypeAttribute));

    public object? Read(object owner) =>
        Info.GetValue(owner) switch
        {
            // Each object makes its own closures and locks.
            Delegate callback when !IsPublic => callback
                .GetInvocationList()
                .Select(one => (one.Method, one.Target))
                .ToArray(),
            { } gate when !IsPublic && (gate.GetType() == typeof(object) || gate.GetType() == typeof(Lock)) =>
                gate.GetType(),
            var value => value,
        };

    /// <summary>Whether the field says that it is a cache, or one side has just not filled it yet.</summary>
    public bool IsCache(object? expected, object? actual) =>
        !Info.IsPublic
        && !Equals(expected, actual)
        && (
            (!IsPublic && Info.Name.Contains("cache", StringComparison.OrdinalIgnoreCase))
            || Info.IsDefined(typeof(NonSerializedAttribute))
            || Info.DeclaringType!.GetMethods(Declared)
                .Any(method =>
                    (method.Name == nameof(GetHashCode) || ((expected is null || actual is null) && IsQuery(method)))
                    && IsAssignedBy(method)
                )
        );

    private static StoredField[] Find(Type type)
    {
        var properties = type.GetProperties(BindingFlags.Instance | BindingFlags.Public)
            .Select(property => property.Name)
            .ToArray();
        return
        [
            .. Lineage(type)
                .SelectMany(owner => owner.GetFields(Declared))
                .Select(Named)
                .Where(field => !IsPlumbing(field, type)),
        ];

        StoredField Named(FieldInfo field)
        {
            // The compiler's fields are <Name>k__BackingField and <parameter>P.
            var name = field.Name.StartsWith('<') ? field.Name[1..field.Name.LastIndexOf('>')] : field.Name;
            var bare = name.StartsWith("m_", StringComparison.Ordinal) ? name[2..] : name.TrimStart('_');
            var property = field.IsPublic
                ? name
                : properties
                    .OrderBy(known => known != bare)
                    .FirstOrDefault(known => known.Equals(bare, StringComparison.OrdinalIgnoreCase));
            return new(field, property ?? (name.Length > 0 ? name : field.Name), property is not null);
        }
    }

    // What an exception's own fields add to its message is where it was thrown.
    private static IEnumerable<Type> Lineage(Type? type) =>
        type is null || type == typeof(Exception) || IsPlainCollection(type) ? [] : Lineage(type.BaseType).Append(type);

    private static bool IsPlainCollection(Type type) =>
        type.IsAssignableTo(typeof(IEnumerable))
        && (
            type.IsArray
            || type.Name.StartsWith('<')
            || type.Namespace is "System" or "System.Linq"
            || type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true
        );

    // An event's subscribers, and the buffer and bookkeeping of a class that implements a collection.
    private static bool IsPlumbing(StoredField field, Type type) =>
        field.Info.DeclaringType!.GetEvent(field.Info.Name, Declared) is not null
        || (
            type.IsAssignableTo(typeof(IEnumerable))
            && field.Info.DeclaringType.BaseType?.IsAssignableTo(typeof(IEnumerable)) != true
            && (
                field.IsPublic
                    ? field.Name == "Capacity"
                    : field.Info.FieldType.IsArray || field.Name.TrimStart('_') is "version" or "capacity"
            )
        );

    private static bool IsQuery(MethodInfo method) =>
        method.IsPublic
        && method.ReturnType != typeof(void)
        && method.ReturnType != typeof(bool)
        && method.ReturnType != method.DeclaringType
        && method.GetParameters().Length == 0;

    // As in _text ??= …: the method both reads and writes the field.
    private bool IsAssignedBy(MethodInfo method) =>
        MethodCode.TokensAfter(method, OpCodes.Ldfld).Any(IsNamedBy)
        && MethodCode.TokensAfter(method, OpCodes.Stfld).Any(IsNamedBy);

    // A generic type names its own fields by references, and a byte that only looks like an operation names nothing.
    private bool IsNamedBy(int token)
    {
        try
        {
            return token == Info.MetadataToken
                || (
                    Info.DeclaringType!.IsGenericType
                    && Info.Module.ResolveField(token, Info.DeclaringType.GenericTypeArguments, []) == Info
                );
        }
        catch (Exception error) when (error is ArgumentException or BadImageFormatException)
        {
            return false;
        }
    }
}
