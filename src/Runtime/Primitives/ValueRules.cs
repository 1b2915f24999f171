namespace StoryGen.Primitives;

/// <summary>C#'s own rules for values, for when they are known only as objects.</summary>
internal static class ValueRules
{
    /// <summary>C# passes a lone null, or a lone array of strings, as the whole <c>params</c> list.</summary>
    public static object?[] Arguments(object?[]? given) => given?.GetType() == typeof(object[]) ? given : [given];

    /// <summary>Whether the value is an integer literal that the compiler would have converted.</summary>
    public static bool WidensTo(object value, Type type) =>
        value is int
        && (type == typeof(long) || type == typeof(double) || type == typeof(decimal) || type == typeof(float));

    public static bool IsMadeFrom(this Type type, Type definition) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == definition;
}
