using System.Collections;

namespace StoryGen.Assertions;

/// <summary>Structural comparison. An expected anonymous object, predicate or regular expression is a pattern, at any depth.</summary>
internal sealed class Equivalence
{
    private const int MaxDepth = 64;

    private readonly Stack<(object Expected, object Actual)> _ancestors = new();

    /// <summary>Each difference as a line, or none when the two match.</summary>
    public static IEnumerable<string> Differences(object? expected, object? actual, string path) => new Equivalence().Compare(expected, actual, path);

    private static bool IsNumber(object value) => value is not Enum && Type.GetTypeCode(value.GetType()) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static bool SameNumber(object left, object right) => left is double or float || right is double or float
        ? Convert.ToDouble(left, CultureInfo.InvariantCulture).Equals(Convert.ToDouble(right, CultureInfo.InvariantCulture))
        : Convert.ToDecimal(left, CultureInfo.InvariantCulture) == Convert.ToDecimal(right, CultureInfo.InvariantCulture);

    private static MethodInfo? PredicateOf(object? value) =>
        value is Delegate && value.GetType().GetMethod(nameof(Action.Invoke)) is { } invoke && invoke.ReturnType == typeof(bool) && invoke.GetParameters().Length == 1
            ? invoke
            : null;

    private static bool Satisfies(object predicate, MethodInfo invoke, object? actual) =>
        (actual is null ? !invoke.GetParameters()[0].ParameterType.IsValueType : invoke.GetParameters()[0].ParameterType.IsInstanceOfType(actual))
        && (bool)invoke.Invoke(predicate, BindingFlags.DoNotWrapExceptions, binder: null, [actual], culture: null)!;

    private static bool IsSet(object value) => value.GetType().GetInterfaces().Any(type => type.IsMadeFrom(typeof(ISet<>)));

    private List<string> Compare(object? expected, object? actual, string path)
    {
        if (Equals(expected, actual))
        {
            return [];
        }

        if (PredicateOf(expected) is { } predicate)
        {
            return Satisfies(expected!, predicate, actual) ? [] : [$"{path}: {ValueText.Of(actual)} does not satisfy the predicate"];
        }

        List<string> Mismatch() => [$"{path}: expected {ValueText.Of(expected)}, was {ValueText.Of(actual)}"];
        switch (expected, actual)
        {
            case (null, _) or (_, null):
                return Mismatch();
            case (Regex pattern, string text):
                return pattern.IsMatch(text) ? [] : Mismatch();
            case (JsonElement left, JsonElement right):
                return JsonElement.DeepEquals(left, right) ? [] : Mismatch();
            case var _ when IsNumber(expected) && IsNumber(actual):
                return SameNumber(expected, actual) ? [] : Mismatch();
            case var _ when Members.IsScalar(expected) || Members.IsScalar(actual):
                return Mismatch();
            case var _ when _ancestors.Any(pair => ReferenceEquals(pair.Expected, expected) && ReferenceEquals(pair.Actual, actual)):
                return [];
            case var _ when _ancestors.Count >= MaxDepth:
                return [$"{ValueText.Shorten(path, 80)}: nested too deeply to compare. Match with a predicate"];
        }

        _ancestors.Push((expected, actual));
        var differences = (expected, actual) switch
        {
            (IDictionary left, IDictionary right) => CompareMaps(left, right, path),
            (IEnumerable left, IEnumerable right) when IsSet(left) || IsSet(right) => SameItems(left, right) ? [] : Mismatch(),
            (IEnumerable left, IEnumerable right) => CompareLists([.. left.Cast<object?>()], [.. right.Cast<object?>()], path),
            _ when TypeNames.IsAnonymous(expected.GetType()) => CompareMembers(expected, actual, path),

            // A type with no public state can only be told apart by its own Equals, which has said no.
            _ when expected.GetType() != actual.GetType() || !Members.Of(expected).Any() => Mismatch(),
            _ => CompareMembers(expected, actual, path),
        };
        _ancestors.Pop();
        return differences;
    }

    private List<string> CompareMembers(object expected, object actual, string path)
    {
        var found = actual is IDictionary map
            ? map.Keys.OfType<string>().ToDictionary(key => key, key => (Func<object?>)(() => map[key]))
            : Members.Of(actual).ToDictionary(member => member.Name, member => member.Read);
        return [.. Members.Of(expected).SelectMany(member => found.TryGetValue(member.Name, out var read)
            ? Compare(member.Read(), read(), $"{path}.{member.Name}")
            : [$"{path}: has no {member.Name}"])];
    }

    private List<string> CompareLists(object?[] expected, object?[] actual, string path) => expected.Length == actual.Length
        ? [.. expected.SelectMany((item, index) => Compare(item, actual[index], $"{path}[{index}]"))]
        : [$"{path}: expected {ValueText.Count(expected.Length, "item")} {ValueText.Of(expected)}, was {actual.Length} {ValueText.Of(actual)}"];

    private List<string> CompareMaps(IDictionary expected, IDictionary actual, string path) =>
    [
        .. expected.Keys.Cast<object>().SelectMany(key => actual.Contains(key)
            ? Compare(expected[key], actual[key], $"{path}[{ValueText.Of(key)}]")
            : [$"{path}: has no key {ValueText.Of(key)}"]),
        .. actual.Keys.Cast<object>().Where(key => !expected.Contains(key)).Select(key => $"{path}: has the extra key {ValueText.Of(key)}"),
    ];

    private bool SameItems(IEnumerable expected, IEnumerable actual)
    {
        var unmatched = actual.Cast<object?>().ToList();
        foreach (var item in expected)
        {
            var match = unmatched.FindIndex(candidate => Compare(item, candidate, "").Count == 0);
            if (match < 0)
            {
                return false;
            }

            unmatched.RemoveAt(match);
        }

        return unmatched.Count == 0;
    }
}
