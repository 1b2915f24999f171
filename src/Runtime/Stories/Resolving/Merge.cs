using System.Collections;

namespace StoryGen.Stories;

/// <summary>Storybook's rules for combining levels.</summary>
internal static class Merge
{
    /// <summary>An ordered set: <c>!x</c> removes x, and a later x adds it again at the end.</summary>
    public static List<string> Tags(IEnumerable<string> tags)
    {
        List<string> merged = [];
        foreach (var tag in tags)
        {
            if (tag.StartsWith('!'))
            {
                merged.Remove(tag[1..]);
            }
            else if (!merged.Contains(tag))
            {
                merged.Add(tag);
            }
        }

        return merged;
    }

    public static Dictionary<string, T> ByKey<T>(
        IEnumerable<IEnumerable<KeyValuePair<string, T>>> levels,
        StringComparer? comparer = null
    )
    {
        Dictionary<string, T> merged = new(comparer);
        foreach (var (key, value) in levels.SelectMany(level => level))
        {
            merged[key] = value;
        }

        return merged;
    }

    /// <summary>By key, less the keys whose last value is null.</summary>
    public static Dictionary<string, string> Present(IEnumerable<Dictionary<string, string?>> levels) =>
        ByKey(levels).Where(pair => pair.Value is not null).ToDictionary(pair => pair.Key, pair => pair.Value!);

    /// <summary>
    /// Objects under one key merge. If any level has something else there, the last level's value is taken alone.
    /// </summary>
    public static Dictionary<string, object?> Deeply(IEnumerable<IEnumerable<KeyValuePair<string, object?>>> levels) =>
        levels
            .SelectMany(level => level)
            .GroupBy(pair => pair.Key, pair => AsObject(pair.Value) ?? pair.Value)
            .ToDictionary(
                values => values.Key,
                values =>
                    values.All(value => value is PlainObject) ? Deeply(values.Cast<PlainObject>())
                    : values.Last() is PlainObject last ? Deeply([last])
                    : values.Last()
            );

    private static PlainObject? AsObject(object? value) =>
        value switch
        {
            IDictionary map
                when map.Keys.Cast<object>().All(key => key is string)
                    && map.GetType().GetGenericArguments() is [_, var values]
                    && values == typeof(object) => new(
                map.Keys.Cast<string>().Select(key => KeyValuePair.Create(key, map[key]))
            ),
            not null when TypeNames.IsAnonymous(value.GetType()) => new(
                Members.Of(value).Select(member => KeyValuePair.Create(member.Name, member.Read()))
            ),
            _ => null,
        };

    private sealed class PlainObject(IEnumerable<KeyValuePair<string, object?>> members)
        : List<KeyValuePair<string, object?>>(members);
}
