namespace StoryGen.Rendering;

/// <summary>
/// Remembers the non-public state of Blazor's base classes in a new component. A <see cref="ComponentBase"/> can be attached
/// only once, and nothing public undoes that.
/// </summary>
internal sealed class ComponentReset(IComponent blank)
{
    private readonly (FieldInfo Field, object? Value)[] _state = [.. FieldsOf(blank.GetType()).Select(field => (field, field.GetValue(blank)))];

    /// <summary>Makes it a component that Blazor has never seen. The fields of its own class stay as they are.</summary>
    public void Apply()
    {
        foreach (var (field, value) in _state)
        {
            field.SetValue(blank, value);
        }
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) => type is null ? []
        : type.Assembly != typeof(ComponentBase).Assembly ? FieldsOf(type.BaseType)
        : type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly).Where(field => !field.IsInitOnly).Concat(FieldsOf(type.BaseType));
}
