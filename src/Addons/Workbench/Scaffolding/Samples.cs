using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using StoryGen.Workbench.Code;

namespace StoryGen.Workbench.Scaffolding;

/// <summary>Plausible values as C#, made from a type and a name. None of the user's code runs for this.</summary>
internal sealed partial class Samples(CSharpValues values)
{
    private const int MaxDepth = 3;

    private static readonly Dictionary<Type, object> Fixed = new object[]
    {
        true,
        'a',
        new DateOnly(2030, 1, 15),
        new TimeOnly(9, 30),
        new DateTime(2030, 1, 15, 9, 30, 0, DateTimeKind.Utc),
        new DateTimeOffset(2030, 1, 15, 9, 30, 0, TimeSpan.Zero),
        TimeSpan.FromMinutes(5),
        new Guid("00000000-0000-0000-0000-000000000001"),
        new Uri("https://example.com/"),
    }.ToDictionary(value => value.GetType());

    /// <summary>Whether it is a reference that its declaration says is never null.</summary>
    public static bool IsNeverNull(PropertyInfo property) =>
        !property.PropertyType.IsValueType
        && new NullabilityInfoContext().Create(property).WriteState == NullabilityState.NotNull;

    public static bool IsRequired(PropertyInfo property) =>
        property.IsDefined(typeof(RequiredMemberAttribute)) || property.IsDefined(typeof(EditorRequiredAttribute));

    /// <summary>A route with a value in each place that needs one.</summary>
    public static string Route(string template) =>
        "/"
        + string.Join(
            '/',
            template
                .Split('/', StringSplitOptions.RemoveEmptyEntries)
                .TakeWhile(segment =>
                    !segment.StartsWith("{*", StringComparison.Ordinal)
                    && !segment.EndsWith("?}", StringComparison.Ordinal)
                )
                .Select(segment =>
                    RoutePlace()
                        .Replace(segment, place => place.Groups["type"].Value switch
                            {
                                "int" or "long" or "decimal" or "double" or "float" or "min" or "range" => "1",
                                "bool" => "true",
                                "guid" => Fixed[typeof(Guid)].ToString()!,
                                "datetime" => "2030-01-15",
                                _ => "example",
                            })
                )
        );

    /// <summary>Null if only a person can tell.</summary>
    public string? Of(Type type, string name) => Of(type, name, depth: 0);

    [GeneratedRegex(@"\{\w+(:(?<type>\w+))?[^}]*\}")]
    private static partial Regex RoutePlace();

    private static string TextFor(string name) =>
        name switch
        {
            _ when name.Contains("Email", StringComparison.OrdinalIgnoreCase) => "dev@example.com",
            _ when name.EndsWith("Url", StringComparison.OrdinalIgnoreCase)
                    || name.EndsWith("Href", StringComparison.OrdinalIgnoreCase) => "https://example.com/",
            _ when name.EndsWith("Color", StringComparison.OrdinalIgnoreCase) => "#336699",
            "ChildContent" => "Content",
            _ => CSharpNames.Words(char.ToUpperInvariant(name[0]) + name[1..]),
        };

    private string? Of(Type type, string name, int depth) =>
        (Nullable.GetUnderlyingType(type) ?? type) switch
        {
            var text
                when text == typeof(string) || text == typeof(object) || text == typeof(RenderFragment) && depth == 0 =>
                CSharpNames.Quote(TextFor(name)),
            var markup when markup == typeof(MarkupString) => values.Of(new MarkupString(TextFor(name)), markup),
            var known when Fixed.TryGetValue(known, out var value) => values.Of(value, known),
            { IsVisible: false } => null,
            { IsEnum: true } choice => Enum.GetValues(choice).Cast<object>().FirstOrDefault() is { } first
                ? values.Of(first, choice)
                : null,
            var number when Type.GetTypeCode(number) is >= TypeCode.SByte and <= TypeCode.Decimal => values.Of(
                Convert.ChangeType(1, number, provider: null),
                number
            ),
            { IsGenericType: true } template when template.GetGenericTypeDefinition() == typeof(RenderFragment<>) =>
                "item => builder => builder.AddContent(0, (object?)item)",
            var list when CSharpValues.ItemOf(list) is { } item =>
                $"[{(depth < MaxDepth ? Of(item, name, depth + 1) : null)}]",
            { GenericTypeArguments: [{ IsByRefLike: false } key, { IsByRefLike: false } item] } map
                when typeof(Dictionary<,>).MakeGenericType(key, item) is var made && map.IsAssignableFrom(made) =>
                $"new {values.NameOf(made)}()",
            var other => depth < MaxDepth ? ObjectOf(other, depth + 1) : null,
        };

    private string? ObjectOf(Type type, int depth)
    {
        if (
            type.IsAbstract
            || type.IsAssignableTo(typeof(IComponent))
            || type.IsAssignableTo(typeof(Delegate))
            || type.IsDefined(typeof(ObsoleteAttribute))
            || type.Assembly == typeof(object).Assembly
        )
        {
            return null;
        }

        var made = type.GetConstructors()
            .Where(constructor =>
                !constructor.IsDefined(typeof(ObsoleteAttribute))
                || constructor.IsDefined(typeof(CompilerFeatureRequiredAttribute))
            )
            .Select(constructor =>
                (
                    Parameters: constructor.GetParameters(),
                    Arguments: constructor
                        .GetParameters()
                        .Where(parameter => !parameter.IsOptional)
                        .Select(parameter => Of(parameter.ParameterType, parameter.Name!, depth))
                        .ToList()
                )
            )
            .Where(candidate => !candidate.Arguments.Contains(null))
            .OrderBy(candidate => candidate.Arguments.Count)
            .ToList();
        if (made is not [var (parameters, arguments), ..])
        {
            return null;
        }

        var members = type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property =>
                property.SetMethod?.IsPublic == true
                && property.GetIndexParameters().Length == 0
                && !property.IsDefined(typeof(ObsoleteAttribute))
            )
            .Where(property =>
                IsRequired(property)
                || property.PropertyType == typeof(string)
                    && IsNeverNull(property)
                    && !parameters.Any(parameter =>
                        property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)
                    )
            )
            .Select(property =>
                Of(property.PropertyType, property.Name, depth) is { } code
                    ? $"{CSharpNames.Identifier(property.Name)} = {code}"
                    : null
            )
            .ToList();
        return members.Contains(null)
            ? null
            : "new "
                + $"{values.NameOf(type)}({string.Join(", ", arguments)}){(members.Count == 0 ? "" : $" {{ {string.Join(", ", members)} }}")}";
    }
}
