using StoryGen.Assertions;

namespace Specs;

[TestClass]
public sealed class EquivalenceTests
{
    private static readonly (object? Expected, object? Actual, string Difference)[] Cases =
    [
        (1, 1L, ""),
        (new DateTime(1), new DateTime(1, DateTimeKind.Local), ""),
        (1, 1.5, "x: expected 1, was 1.5"),
        (1, "1", "x: expected 1, was \"1\""),
        (0, DayOfWeek.Sunday, "x: expected 0, was DayOfWeek.Sunday"),
        (null, "", "x: expected null, was \"\""),
        (new[] { 1, 2 }, new List<int> { 1, 2 }, ""),
        (new[] { 1 }, new[] { 1, 2 }, "x: expected 1 item [1], was 2 [1, 2]"),
        (new[] { 2, 1 }, new HashSet<int> { 1, 2 }, ""),
        (new[] { 2, 2 }, new HashSet<int> { 1, 2 }, "x: expected [2, 2], was [1, 2]"),
        (
            new Dictionary<string, int> { ["a"] = 1 },
            new Dictionary<string, int> { ["a"] = 1, ["b"] = 2 },
            "x: has the extra key \"b\""
        ),
        (
            new Dictionary<int, int> { [1] = 1 },
            new Dictionary<string, int> { ["1"] = 1 },
            "x: has no key 1; x: has the extra key \"1\""
        ),
        (new Node { Name = "a" }, new Node { Name = "a" }, ""),
        (new Node { Name = "a" }, new Node { Name = "b" }, "x.Name: expected \"a\", was \"b\""),
        (new { Name = "a" }, new Node { Name = "a", Next = new() }, ""),
        (new { Nmae = "a" }, new Node { Name = "a" }, "x: has no Nmae"),
        (
            new { Name = (Func<string, bool>)(name => name.Length > 1) },
            new Node { Name = "a" },
            "x.Name: \"a\" does not satisfy the predicate"
        ),
        ((Func<int, bool>)(_ => true), "a", "x: \"a\" does not satisfy the predicate"),
        (new Opaque(1), new Opaque(2), "x.secret: expected 1, was 2"),
        (
            new Uri("https://a.invalid/"),
            new Uri("https://b.invalid/"),
            "x: expected https://a.invalid/, was https://b.invalid/"
        ),
        (Ring("a"), Ring("a"), ""),
        (Ring("a"), Ring("b"), "x.Name: expected \"a\", was \"b\""),
    ];

    public static IEnumerable<int> Indexes => Enumerable.Range(0, Cases.Length);

    [TestMethod]
    [DynamicData(nameof(Indexes))]
    public void Names_each_difference(int index) =>
        Assert.AreEqual(
            Cases[index].Difference,
            string.Join("; ", Equivalence.Differences(Cases[index].Expected, Cases[index].Actual, "x"))
        );

    private static Node Ring(string name)
    {
        var node = new Node { Name = name };
        return node.Next = node;
    }

    private sealed class Node
    {
        public string? Name { get; init; }

        public Node? Next { get; set; }
    }

    private sealed class Opaque(int secret)
    {
        public override string ToString() => $"{secret}";
    }
}
