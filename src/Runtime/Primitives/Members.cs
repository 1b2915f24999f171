namespace StoryGen.Primitives;

/// <summary>The public state of an object, for printing and comparing.</summary>
internal static class Members
{
    /// <summary>Whether the type is a single value whose own <c>Equals</c> and <c>ToString</c> say it all.</summary>
    public static bool IsScalar(object value) =>
        value is string or IFormattable or bool or Delegate or MemberInfo or Task or Stream;

    public static IEnumerable<(string Name, Func<object?> Read)> Of(object value)
    {
        const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
        var type = value.GetType();
        var properties = type.GetProperties(Public)
            .Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0 && !property.PropertyType.IsByRefLike)
            .Select(property => (property.Name, Read: (Func<object?>)(() => Read(property, value))));
        var fields = type.GetFields(Public).Select(field => (field.Name, Read: (Func<object?>)(() => field.GetValue(value))));
        return properties.Concat(fields).DistinctBy(member => member.Name);
    }

    private static object? Read(PropertyInfo property, object owner)
    {
        try
        {
            return property.GetValue(owner);
        }
        catch (TargetInvocationException error)
        {
            return $"<throws {error.InnerException?.GetType().Name}>";
        }
    }
}
