namespace StoryGen.Primitives;

/// <summary>The public state of an object, for printing and for patterns.</summary>
internal static class Members
{
    /// <summary>
    /// Whether the value is one of .NET's own whose <c>Equals</c> is known to leave nothing out, or a live thing that
    /// only equals itself. The list is closed, since any other <c>Equals</c> may compare no more than an id.
    /// </summary>
    public static bool IsScalar(object value) =>
        value
            is string
                or bool
                or Enum
                or Delegate
                or MemberInfo
                or Assembly
                or Module
                or Pointer
                or Encoding
                or TimeZoneInfo
                or Task
                or Stream
                or CancellationToken
                or CancellationTokenSource
        || (value is IFormattable && value.GetType().Namespace is "System" or "System.Numerics" or "System.Net");

    public static IEnumerable<(string Name, Func<object?> Read)> Of(object value)
    {
        const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
        var type = value.GetType();
        var properties = type.GetProperties(Public)
            .Where(property =>
                property.GetMethod is { IsPublic: true }
                && property.GetIndexParameters().Length == 0
                && !property.PropertyType.IsByRefLike
            )
            .Select(property => (property.Name, Read: (Func<object?>)(() => Read(property, value))));
        var fields = type.GetFields(Public)
            .Select(field => (field.Name, Read: (Func<object?>)(() => field.GetValue(value))));
        return properties.Concat(fields).DistinctBy(member => member.Name);
    }

    /// <summary>One public member, or null if there is none.</summary>
    public static object? Read(object owner, string name) =>
        Of(owner).FirstOrDefault(member => member.Name == name).Read?.Invoke();

    private static object? Read(PropertyInfo property, object owner)
    {
        try
        {
            return property.GetValue(owner);
        }
        catch (TargetInvocationException error)
        {
            return new Unreadable(error.InnerException ?? error);
        }
    }
}

/// <summary>Stands for a value whose reading threw. It is no string, so that no pattern takes it for one.</summary>
internal sealed class Unreadable(Exception error)
{
    public override string ToString() => $"<throws {error.GetType().Name}>";
}
