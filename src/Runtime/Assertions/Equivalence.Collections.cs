using System.Collections;
using System.Collections.Specialized;

namespace StoryGen.Assertions;

internal sealed partial class Equivalence
{
    private const int MaxLazyItems = 1_000_000;

    private static bool Is(object value, params Type[] interfaces) =>
        value.GetType().GetInterfaces().Any(type => interfaces.Any(type.IsMadeFrom));

    private static bool IsSet(object value) => Is(value, typeof(ISet<>), typeof(IReadOnlySet<>));

    private static bool IsMap(object value) =>
        value is IDictionary || Is(value, typeof(IDictionary<,>), typeof(IReadOnlyDictionary<,>));

    private static bool IsOrdered(object map) => map is IList or IOrderedDictionary;

    private static int[] Shape(object value) =>
        value is Array { Rank: > 1 } array ? [.. Enumerable.Range(0, array.Rank).Select(array.GetLength)] : [];

    /// <summary>Null for a sequence that throws or does not end.</summary>
    private static object?[]? ItemsOf(IEnumerable items)
    {
        try
        {
            object?[] all = [.. items.Cast<object?>().Take(items is ICollection ? int.MaxValue : MaxLazyItems + 1)];
            return items is ICollection || all.Length <= MaxLazyItems ? all : null;
        }
        catch (Exception)
        {
            return null;
        }
    }

    private static (object? Key, object? Value)[] Entries(object?[] items) =>
        [
            .. items.Select(item =>
                item is not null && (item is DictionaryEntry || item.GetType().IsMadeFrom(typeof(KeyValuePair<,>)))
                    ? (Members.Read(item, "Key"), Members.Read(item, "Value"))
                    : (item, null)
            ),
        ];

    private static object? KeyOf(object grouping) =>
        grouping
            .GetType()
            .GetInterfaces()
            .First(type => type.IsMadeFrom(typeof(IGrouping<,>)))
            .GetProperty(nameof(IGrouping<,>.Key))!
            .GetValue(grouping);

    private List<string> CompareCollections(IEnumerable expected, IEnumerable actual, string path)
    {
        if (ItemsOf(expected) is not { } left || ItemsOf(actual) is not { } right)
        {
            return Unread(expected, actual, path);
        }

        if (!Shape(expected).SequenceEqual(Shape(actual)))
        {
            return [$"{path}: expected the dimensions {Dimensions(expected, left)}, was {Dimensions(actual, right)}"];
        }

        var differences =
            IsMap(expected) && IsMap(actual) && !(IsOrdered(expected) && IsOrdered(actual))
                ? CompareMaps(Entries(left), Entries(right), path)
            : IsSet(expected) || IsSet(actual) ? CompareSets(left, right, path)
            : CompareLists(left, right, path);
        if (Is(expected, typeof(IGrouping<,>)))
        {
            differences.AddRange(
                Is(actual, typeof(IGrouping<,>))
                    ? Compare(KeyOf(expected), KeyOf(actual), $"{path}.Key")
                    : [$"{path}: has no Key"]
            );
        }

        // A class's own fields may hold the items again, and would repeat their differences.
        return differences.Count > 0 ? differences
            : expected.GetType() == actual.GetType() ? CompareFields(expected, actual, path)
            : CompareByName(OwnMembers(expected, left), actual, path);

        static string Dimensions(object value, object?[] items) =>
            ValueText.Of(Shape(value) is [_, ..] shape ? shape : [items.Length]);

        static IEnumerable<(string, Func<object?>)> OwnMembers(object collection, object?[] items) =>
            StoredField
                .Of(collection.GetType())
                .Where(field => field.IsPublic && field.Name is not ("Count" or "IsReadOnly"))
                .Where(field =>
                    field.Read(collection) is string or not IEnumerable
                    || ItemsOf((IEnumerable)field.Read(collection)!)?.SequenceEqual(items) != true
                )
                .Select(field => (field.Name, (Func<object?>)(() => Members.Read(collection, field.Name))));
    }

    private List<string> CompareLists(object?[] expected, object?[] actual, string path) =>
        expected.Length == actual.Length
            ? [.. expected.SelectMany((item, index) => Compare(item, actual[index], $"{path}[{index}]"))]
            :
            [
                $"{path}: expected {ValueText.Count(expected.Length, "item")} {ValueText.Of(expected)}, was "
                    + $"{actual.Length} {ValueText.Of(actual)}",
            ];

    private List<string> CompareMaps(
        (object? Key, object? Value)[] expected,
        (object? Key, object? Value)[] actual,
        string path
    )
    {
        var (partners, extra) = PairUp(
            [.. expected.Select(entry => entry.Key)],
            [.. actual.Select(entry => entry.Key)]
        );
        return
        [
            .. expected.SelectMany(
                (entry, index) =>
                    partners[index] is { } partner
                        ? Compare(entry.Value, actual[partner].Value, $"{path}[{ValueText.Of(entry.Key)}]")
                        : [$"{path}: has no key {ValueText.Of(entry.Key)}"]
            ),
            .. extra.Select(index => $"{path}: has the extra key {ValueText.Of(actual[index].Key)}"),
        ];
    }

    private List<string> CompareSets(object?[] expected, object?[] actual, string path)
    {
        var (partners, extra) = PairUp(expected, actual);
        int[] missing = [.. Enumerable.Range(0, expected.Length).Where(index => partners[index] is null)];
        return (missing, extra) switch
        {
            ([], []) => [],
            ([var left], [var right])
                when expected[left] is { } item
                    && !Scalars.Includes(item)
                    && Compare(item, actual[right], $"{path}[{left}]") is [_, ..] inside => inside,
            _ => Mismatch(expected, actual, path),
        };
    }

    /// <summary>
    /// For each expected item the index of an actual one that matches it, and the indexes that are left over.
    /// </summary>
    private (int?[] Partners, int[] Extra) PairUp(object?[] expected, object?[] actual)
    {
        var free = new SortedSet<int>(Enumerable.Range(0, actual.Length));
        var alike = free.ToLookup(index => actual[index]);
        var partners = new int?[expected.Length];

        // Equals only proposes a partner. Those go first, so that a pattern cannot take the partner of a plain value.
        Assign(item => alike[item].Where(free.Contains));
        Assign(_ => free);
        return (partners, [.. free]);

        void Assign(Func<object?, IEnumerable<int>> candidates)
        {
            foreach (var (index, item) in expected.Index())
            {
                partners[index] ??= candidates(item)
                    .Where(candidate => Matches(item, actual[candidate]))
                    .Cast<int?>()
                    .FirstOrDefault();
                free.Remove(partners[index] ?? -1);
            }
        }
    }

    private List<string> CompareJson(JsonElement expected, JsonElement actual, string path)
    {
        if (JsonElement.DeepEquals(expected, actual))
        {
            return [];
        }

        var inside = (expected.ValueKind, actual.ValueKind) switch
        {
            (JsonValueKind.Object, JsonValueKind.Object) => CompareMaps(Properties(expected), Properties(actual), path),
            (JsonValueKind.Array, JsonValueKind.Array) => CompareLists(
                [.. expected.EnumerateArray()],
                [.. actual.EnumerateArray()],
                path
            ),
            _ => [],
        };
        return inside.Count > 0 ? inside : Mismatch(expected, actual, path);

        static (object?, object?)[] Properties(JsonElement json) =>
            [.. json.EnumerateObject().Select(property => ((object?)property.Name, (object?)property.Value))];
    }
}
