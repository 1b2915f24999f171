using System.Collections;
using System.Reflection;
using Microsoft.AspNetCore.Components;

namespace StoryGen.Workbench.Code;

/// <summary>Types and values as C# that compiles in one file.</summary>
/// <param name="imported">The namespaces that the file can see.</param>
/// <param name="root">Comes before any other.</param>
internal sealed class CSharpValues(IEnumerable<string?> imported, string root = "")
{
    private const int MaxDepth = 4;
    private const int MaxItems = 30;

    private static readonly Dictionary<Type, (string Keyword, string? Suffix)> BuiltIn = new()
    {
        [typeof(bool)] = ("bool", null),
        [typeof(byte)] = ("byte", null),
        [typeof(char)] = ("char", null),
        [typeof(decimal)] = ("decimal", "m"),
        [typeof(double)] = ("double", "d"),
        [typeof(float)] = ("float", "f"),
        [typeof(int)] = ("int", ""),
        [typeof(long)] = ("long", "L"),
        [typeof(object)] = ("object", null),
        [typeof(sbyte)] = ("sbyte", null),
        [typeof(short)] = ("short", null),
        [typeof(string)] = ("string", null),
        [typeof(uint)] = ("uint", "u"),
        [typeof(ulong)] = ("ulong", "UL"),
        [typeof(ushort)] = ("ushort", null),
    };

    private readonly HashSet<string?> _imported = [null, "System", "System.Collections.Generic", .. imported];

    /// <summary>The type of the items, if a collection expression can make this type.</summary>
    public static Type? ItemOf(Type type) =>
        type.IsSZArray ? type.GetElementType()
        : type.GenericTypeArguments is [{ IsByRefLike: false } item]
        && (
            type.IsAssignableFrom(typeof(List<>).MakeGenericType(item))
            || type == typeof(HashSet<>).MakeGenericType(item)
        )
            ? item
        : null;

    public string NameOf(Type type) =>
        BuiltIn.TryGetValue(type, out var known) ? known.Keyword
        : Nullable.GetUnderlyingType(type) is { } plain ? NameOf(plain) + "?"
        : type.IsArray ? $"{NameOf(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]"
        : Qualified(type, type.GenericTypeArguments);

    /// <summary>Null if no expression makes the value again.</summary>
    /// <param name="value">What to write.</param>
    /// <param name="target">What it is assigned to.</param>
    public string? Of(object? value, Type target) => Of(value, target, depth: 0);

    private static string Invariant(FormattableString code) => FormattableString.Invariant(code);

    private static string? Join(IEnumerable<string?> parts) =>
        parts.Take(MaxItems + 1).ToList() is { Count: <= MaxItems } all && !all.Contains(null)
            ? string.Join(", ", all)
            : null;

    private static string TimeOf(TimeSpan time) =>
        time.Ticks % TimeSpan.TicksPerSecond == 0
            ? Invariant($"{time.Hours}, {time.Minutes}, {time.Seconds}")
            : Invariant($"{time.Hours}, {time.Minutes}, {time.Seconds}, {time.Milliseconds}, {time.Microseconds}");

    private string Qualified(Type type, Type[] arguments)
    {
        var inherited = type.DeclaringType?.GetGenericArguments().Length ?? 0;
        var outer =
            type.DeclaringType is { } declaring ? Qualified(declaring, arguments[..inherited]) + "."
            : type.Namespace is null ? root
            : _imported.Contains(type.Namespace) ? ""
            : $"{root}{string.Join('.', type.Namespace.Split('.').Select(CSharpNames.Identifier))}.";
        return outer
            + CSharpNames.Identifier(type.Name.Split('`')[0])
            + (arguments.Length > inherited ? $"<{string.Join(", ", arguments[inherited..].Select(NameOf))}>" : "");
    }

    private string? Of(object? value, Type target, int depth) =>
        value switch
        {
            null => "null",
            string text => CSharpNames.Quote(text),
            bool flag => flag ? "true" : "false",
            char letter => $"'{(char.IsAsciiLetterOrDigit(letter) ? letter.ToString() : CSharpNames.Escape(letter))}'",
            double.NaN or float.NaN => $"{NameOf(value.GetType())}.NaN",
            double.PositiveInfinity or float.PositiveInfinity => $"{NameOf(value.GetType())}.PositiveInfinity",
            double.NegativeInfinity or float.NegativeInfinity => $"{NameOf(value.GetType())}.NegativeInfinity",
            double number
                when Invariant($"{number}") is var digits
                    && (
                        digits.Contains('.')
                        || (Nullable.GetUnderlyingType(target) ?? target) == typeof(double) && Math.Abs(number) < 1e9
                    ) => digits,
            IFormattable when BuiltIn.TryGetValue(value.GetType(), out var number) => number.Suffix is null
                ? Invariant($"({number.Keyword})({value})")
                : Invariant($"{value}{number.Suffix}"),
            DateOnly date => Invariant($"new DateOnly({date.Year}, {date.Month}, {date.Day})"),
            TimeOnly time => $"new TimeOnly({TimeOf(time.ToTimeSpan())})",
            DateTime at => Invariant(
                $"new DateTime({at.Year}, {at.Month}, {at.Day}, {TimeOf(at.TimeOfDay)}{(at.Kind == DateTimeKind.Unspecified ? "" : $", DateTimeKind.{at.Kind}")})"
            ),
            DateTimeOffset at => Invariant(
                $"new DateTimeOffset({at.Year}, {at.Month}, {at.Day}, {TimeOf(at.TimeOfDay)}, {Of(at.Offset, target, depth)})"
            ),
            TimeSpan span => span == TimeSpan.Zero ? "TimeSpan.Zero"
            : span.Ticks % TimeSpan.TicksPerSecond == 0 ? Invariant($"TimeSpan.FromSeconds({(long)span.TotalSeconds})")
            : Invariant($"TimeSpan.FromTicks({span.Ticks})"),
            Guid id => $"new Guid(\"{id}\")",
            Uri url =>
                $"new Uri({CSharpNames.Quote(url.OriginalString)}{(url.IsAbsoluteUri ? "" : ", UriKind.Relative")})",
            MarkupString markup => $"new {NameOf(typeof(MarkupString))}({CSharpNames.Quote(markup.Value ?? "")})",
            Type type => type is { IsVisible: true, ContainsGenericParameters: false }
                ? $"typeof({NameOf(type)})"
                : null,

            // Looking at these would run a query, or make what has to be disposed.
            _ when depth > MaxDepth || value is Delegate or Spy or IDisposable or IAsyncDisposable or IComponent =>
                null,
            IEnumerable
            and not ICollection when !value.GetType().Name.StartsWith(nameof(HashSet<>), StringComparison.Ordinal) =>
                null,
            IEnumerable items when ItemOf(target) is { IsVisible: true } item => Join(
                items.Cast<object?>().Select(each => Of(each, item, depth + 1))
            )
                is { } all
                ? $"[{all}]"
                : null,
            _ when !value.GetType().IsVisible => null,
            Enum member => EnumOf(member),
            IDictionary map
                when value.GetType() is { GenericTypeArguments: [var key, var item] } type
                    && type.GetGenericTypeDefinition() == typeof(Dictionary<,>) => Filled(
                type,
                map.Keys.Cast<object>()
                    .Select(each =>
                        (Of(each, key, depth + 1), Of(map[each], item, depth + 1)) is ({ } left, { } right)
                            ? $"[{left}] = {right}"
                            : null
                    )
            ),
            IEnumerable items => ItemOf(value.GetType()) is { } item
                ? Filled(value.GetType(), items.Cast<object?>().Select(each => Of(each, item, depth + 1)))
                : null,
            _ => ObjectOf(value, depth + 1),
        };

    private string? Filled(Type type, IEnumerable<string?> parts) =>
        Join(parts) is { } all ? $"new {NameOf(type)} {{ {all} }}" : null;

    private string EnumOf(Enum member) =>
        member.ToString() is [not ('-' or >= '0' and <= '9'), ..] names
            ? string.Join(
                " | ",
                names.Split(", ").Select(name => $"{NameOf(member.GetType())}.{CSharpNames.Identifier(name)}")
            )
            : $"({NameOf(member.GetType())})({member:D})";

    /// <summary>
    /// By the constructor whose parameters are named as its properties, as a record's are, and by the properties that
    /// can be set.
    /// </summary>
    private string? ObjectOf(object value, int depth)
    {
        var type = value.GetType();
        var properties = type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.GetMethod?.IsPublic == true && property.GetIndexParameters().Length == 0)
            .ToList();
        var constructor = type.GetConstructors()
            .Where(candidate => candidate.GetParameters().All(parameter => PropertyFor(parameter) is not null))
            .MaxBy(candidate => candidate.GetParameters().Length);
        if (constructor is null || properties.Count == 0)
        {
            return null;
        }

        try
        {
            var given = constructor.GetParameters().Select(parameter => PropertyFor(parameter)!).ToList();
            if (
                properties
                    .Except(given)
                    .Any(property =>
                        property.SetMethod?.IsPublic != true && property.GetValue(value) is ICollection { Count: > 0 }
                    )
            )
            {
                return null;
            }

            var fresh = constructor.Invoke([.. given.Select(property => property.GetValue(value))]);
            var set = properties
                .Except(given)
                .Where(property =>
                    property.SetMethod?.IsPublic == true
                    && (IsRequired(property) || !Equals(property.GetValue(value), property.GetValue(fresh)))
                );
            return (
                Join(given.Select(ValueOf)),
                Join(
                    set.Select(property =>
                        ValueOf(property) is { } code ? $"{CSharpNames.Identifier(property.Name)} = {code}" : null
                    )
                )
            ) switch
            {
                (null, _) or (_, null) => null,
                (var arguments, "") => $"new {NameOf(type)}({arguments})",
                (var arguments, var members) =>
                    $"new {NameOf(type)}{(arguments == "" ? "" : $"({arguments})")} {{ {members} }}",
            };
        }
        catch (TargetInvocationException)
        {
            return null;
        }

        static bool IsRequired(PropertyInfo property) =>
            property.IsDefined(typeof(System.Runtime.CompilerServices.RequiredMemberAttribute));
        string? ValueOf(PropertyInfo property) => Of(property.GetValue(value), property.PropertyType, depth);
        PropertyInfo? PropertyFor(ParameterInfo parameter) =>
            properties.Find(property =>
                property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)
                && parameter.ParameterType.IsAssignableFrom(property.PropertyType)
            );
    }
}
