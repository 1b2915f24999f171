using System.Reflection.Metadata;
using StoryGen.Stories;

[assembly: MetadataUpdateHandler(typeof(ComponentParameters))]

namespace StoryGen.Stories;

/// <summary>The <c>[Parameter]</c> properties of a component type.</summary>
internal sealed class ComponentParameters
{
    private static readonly ConcurrentDictionary<Type, ComponentParameters> Known = new();

    private readonly Dictionary<string, PropertyInfo> _byName = new(StringComparer.OrdinalIgnoreCase);

    private ComponentParameters(Type component)
    {
        foreach (var property in component.GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            if (property.GetCustomAttribute<ParameterAttribute>() is { } parameter)
            {
                _byName.TryAdd(property.Name, property);
                CapturesUnmatched |= parameter.CaptureUnmatchedValues;
            }
        }
    }

    public bool CapturesUnmatched { get; }

    public IEnumerable<PropertyInfo> All => _byName.Values;

    public static ComponentParameters Of(Type component) => Known.GetOrAdd(component, type => new(type));

    /// <summary>Called by hot reload.</summary>
    public static void ClearCache(Type[]? _) => Known.Clear();

    public Type? TypeOf(string name) => _byName.GetValueOrDefault(name)?.PropertyType;
}
