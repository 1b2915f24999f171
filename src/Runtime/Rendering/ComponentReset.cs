namespace StoryGen.Rendering;

/// <summary>
/// Remembers the non-public state of Blazor's base classes in a new component. A <see cref="ComponentBase"/> can be
/// attached only once, and nothing public undoes that.
/// </summary>
internal sealed class ComponentReset(IComponent blank)
{
    private readonly (FieldInfo Field, object? Value)[] _state =
    [
        .. FieldsOf(blank.GetType()).Select(field => (field, field.GetValue(blank))),
    ];
    private readonly (PropertyInfo Property, object? Value)[] _supplied =
    [
        .. SuppliedOf(blank.GetType()).Select(property => (property, property.GetValue(blank))),
    ];

    /// <summary>Throws unless being attached is among the state that can be put back.</summary>
    public static void Verify()
    {
        if (!FieldsOf(typeof(ComponentBase)).Any(field => field.FieldType == typeof(RenderHandle)))
        {
            throw Dependency.Blazor.Unsupported("does not let a component be attached twice");
        }
    }

    /// <summary>
    /// Makes it a component that Blazor has never seen, nor given a form. The rest of its own state stays.
    /// </summary>
    public void Apply()
    {
        foreach (var (field, value) in _state)
        {
            field.SetValue(blank, value);
        }

        foreach (var (property, value) in _supplied)
        {
            property.SetValue(blank, value);
        }
    }

    private static IEnumerable<PropertyInfo> SuppliedOf(Type? type) =>
        type is null
            ? []
            : type.GetProperties(
                    BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly
                )
                .Where(property =>
                    property is { CanRead: true, CanWrite: true }
                    && property.IsDefined(typeof(SupplyParameterFromFormAttribute))
                )
                .Concat(SuppliedOf(type.BaseType));

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? []
        : type.Assembly != typeof(ComponentBase).Assembly ? FieldsOf(type.BaseType)
        : type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
            .Where(field => !field.IsInitOnly)
            .Concat(FieldsOf(type.BaseType));
}
