using System.Collections;

namespace StoryGen.Assertions;

/// <summary>
/// Structural comparison, in which what cannot be shown equal is unequal. An expected anonymous object, predicate or
/// regular expression is a pattern, at any depth.
/// </summary>
internal sealed partial class Equivalence
{
    private const int MaxDepth = 500;

    // A pair is compared once, which ends cycles and keeps a densely linked graph cheap.
    private readonly HashSet<Pair> _seen = [];
    private readonly Stack<Pair> _seenInOrder = new();
    private readonly HashSet<Type> _askedForGetters = [];
    private int _depth;

    /// <summary>Each difference as a line, or none when the two match.</summary>
    public static IEnumerable<string> Differences(object? expected, object? actual, string path) =>
        new Equivalence().Compare(expected, actual, path);

    private static MethodInfo? PredicateOf(object? value) =>
        value is Delegate
        && value.GetType().GetMethod(nameof(Action.Invoke)) is { } invoke
        && invoke.ReturnType == typeof(bool)
        && invoke.GetParameters().Length == 1
            ? invoke
            : null;

    private static bool Satisfies(object predicate, MethodInfo invoke, object? actual) =>
        (
            actual is null
                ? !invoke.GetParameters()[0].ParameterType.IsValueType
                : actual is not Unreadable && invoke.GetParameters()[0].ParameterType.IsInstanceOfType(actual)
        ) && (bool)invoke.Invoke(predicate, BindingFlags.DoNotWrapExceptions, binder: null, [actual], culture: null)!;

    private static List<string> Mismatch(object? expected, object? actual, string path)
    {
        var (wanted, found) = (ValueText.Of(expected), ValueText.Of(actual));
        var hint = (expected, actual) switch
        {
            _ when wanted != found => "",
            (string left, string right) =>
                $", which differs from character {left.AsSpan().CommonPrefixLength(right) + 1}",
            _ when expected?.GetType() != actual?.GetType() =>
                $", which is of type {actual?.GetType()}, not {expected?.GetType()}",
            _ => ", which cannot be shown to be the same. Match with a predicate",
        };
        return [$"{path}: expected {wanted}, was {found}{hint}"];
    }

    // Two structs that hold the same references, such as two default ones, need not be readable.
    private static List<string> Unread(object expected, object actual, string path) =>
        expected is ValueType
        && expected.GetType().Namespace?.StartsWith(nameof(System), StringComparison.Ordinal) == true
        && expected.Equals(actual)
            ? []
            : Mismatch(expected, actual, path);

    private List<string> Compare(object? expected, object? actual, string path)
    {
        if (ReferenceEquals(expected, actual) || (expected is Delegate && expected.Equals(actual)))
        {
            return [];
        }

        if (PredicateOf(expected) is { } predicate)
        {
            return Satisfies(expected!, predicate, actual)
                ? []
                : [$"{path}: {ValueText.Of(actual)} does not satisfy the predicate"];
        }

        switch (expected, actual)
        {
            case (null, _) or (_, null):
                return Mismatch(expected, actual, path);
            case (Regex pattern, string text):
                return pattern.IsMatch(text) || pattern.IsMatch(Spaces.AsOnWindows(text))
                    ? []
                    : Mismatch(expected, actual, path);
            case var _ when Scalars.Includes(expected) || Scalars.Includes(actual):
                return Scalars.AreSame(expected, actual) ? [] : Mismatch(expected, actual, path);
            case var _ when _depth >= MaxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack():
                return [$"{ValueText.Shorten(path, 80)}: nested too deeply to compare. Match with a predicate"];
            case var _ when !_seen.Add(new(expected, actual)):
                return [];
        }

        _seenInOrder.Push(new(expected, actual));
        _depth++;
        var differences = CompareParts(expected, actual, path);
        _depth--;
        return differences;
    }

    private List<string> CompareParts(object expected, object actual, string path)
    {
        var type = expected.GetType();
        if (TypeNames.IsAnonymous(type))
        {
            return CompareByName(Members.Of(expected), actual, path);
        }

        return (Contents.Of(expected), Contents.Of(actual)) switch
        {
            (Unreadable, _) or (_, Unreadable) => Unread(expected, actual, path),
            (JsonElement left, JsonElement right) => CompareJson(left, right, path),
            (string left, string right) when type == actual.GetType() => Compare(left, right, path),
            (string or JsonElement, _) or (_, string or JsonElement) => Mismatch(expected, actual, path),
            (var left, var right) when (left ?? right) is not null => Compare(left ?? expected, right ?? actual, path),
            _ when expected is IEnumerable left && actual is IEnumerable right => CompareCollections(left, right, path),
            _ when type != actual.GetType() || !StoredField.SeesAllOf(type) => Mismatch(expected, actual, path),
            _ when type.IsMadeFrom(typeof(Lazy<>)) => CompareByName(
                Named(expected, nameof(Lazy<>.Value)),
                actual,
                path
            ),
            _ when expected is Exception =>
            [
                .. CompareByName(
                    Named(
                        expected,
                        nameof(Exception.Message),
                        nameof(Exception.InnerException),
                        nameof(Exception.Data),
                        nameof(Exception.HResult)
                    ),
                    actual,
                    path
                ),
                .. CompareFields(expected, actual, path),
            ],

            // An object with no state at all is a token, unless its type says otherwise.
            _ when StoredField.Of(type).Length == 0 && !Members.Of(expected).Any() => expected.Equals(actual)
                ? []
                : Mismatch(expected, actual, path),
            _ => CompareFields(expected, actual, path),
        };

        static IEnumerable<(string, Func<object?>)> Named(object owner, params string[] names) =>
            Members.Of(owner).Where(member => names.Contains(member.Name));
    }

    private List<string> CompareByName(
        IEnumerable<(string Name, Func<object?> Read)> expected,
        object actual,
        string path
    )
    {
        var found = Members.Of(actual).ToDictionary(member => member.Name, member => member.Read);
        if (actual is IDictionary map)
        {
            foreach (var key in map.Keys.OfType<string>())
            {
                found[key] = () => map[key];
            }
        }

        return
        [
            .. expected.SelectMany(member =>
                found.TryGetValue(member.Name, out var read)
                    ? Compare(member.Read(), read(), $"{path}.{member.Name}")
                    : [$"{path}: has no {member.Name}"]
            ),
        ];
    }

    private List<string> CompareFields(object expected, object actual, string path)
    {
        var type = expected.GetType();
        var fields = StoredField.Of(type);

        // Getters fill lazy fields, so both sides get the same ones filled.
        if (
            fields.Any(field =>
                !field.Info.IsInitOnly && !Equals(field.Info.GetValue(expected), field.Info.GetValue(actual))
            )
        )
        {
            _ = Members.Of(expected).Concat(Members.Of(actual)).Select(member => member.Read()).ToList();
        }

        var values = fields
            .Select(field => (Field: field, Expected: field.Read(expected), Actual: field.Read(actual)))
            .ToLookup(one => one.Field.IsCache(one.Expected, one.Actual));
        List<string> differences =
        [
            .. values[false].SelectMany(one => Compare(one.Expected, one.Actual, $"{path}.{one.Field.Name}")),
        ];

        // A cache must not hide what a getter shows. Getters can make new objects without end, so each type has one
        // turn.
        if (differences.Count == 0 && values[true].Any() && _askedForGetters.Add(type))
        {
            differences = CompareByName(
                Members.Of(expected).Where(member => member.Name != "Capacity" || expected is not IEnumerable),
                actual,
                path
            );
            _askedForGetters.Remove(type);
        }

        return differences;
    }

    /// <summary>Tries a pair, and forgets what it saw on the way if they differ.</summary>
    private bool Matches(object? expected, object? actual)
    {
        var known = _seenInOrder.Count;
        var matches = Compare(expected, actual, "").Count == 0;
        while (!matches && _seenInOrder.Count > known)
        {
            _seen.Remove(_seenInOrder.Pop());
        }

        return matches;
    }

    private readonly record struct Pair(object Expected, object Actual)
    {
        public bool Equals(Pair other) =>
            ReferenceEquals(Expected, other.Expected) && ReferenceEquals(Actual, other.Actual);

        public override int GetHashCode() =>
            HashCode.Combine(RuntimeHelpers.GetHashCode(Expected), RuntimeHelpers.GetHashCode(Actual));
    }
}
