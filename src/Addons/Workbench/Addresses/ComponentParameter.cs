using System.Reflection;
using Microsoft.AspNetCore.Components;
using StoryGen.Tooling;

namespace StoryGen.Workbench.Addresses;

/// <summary>A <c>[Parameter]</c>, with the value that a new component has for it.</summary>
internal sealed record ComponentParameter(PropertyInfo Property, object? Default)
{
    public bool IsRequired => Property.IsDefined(typeof(EditorRequiredAttribute));

    /// <summary>Null unless it is text, a number or the like.</summary>
    public string? DefaultText =>
        Default is string or ValueType && Values.IsScalar(Default.GetType()) ? StoryWorkspace.Format(Default) : null;

    public static IReadOnlyList<ComponentParameter> Of(Type component)
    {
        var instance = OrNull(() => Activator.CreateInstance(component));
        return
        [
            .. component
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property =>
                    property.GetCustomAttribute<ParameterAttribute>() is { CaptureUnmatchedValues: false }
                )
                .DistinctBy(property => property.Name, StringComparer.OrdinalIgnoreCase)
                .Select(property => new ComponentParameter(
                    property,
                    instance is null ? null : OrNull(() => property.GetValue(instance))
                )),
        ];
    }

    private static object? OrNull(Func<object?> read)
    {
        try
        {
            return read();
        }
        catch (Exception)
        {
            // A component that needs services has no defaults to show.
            return null;
        }
    }
}
