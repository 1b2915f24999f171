using System.Collections.Immutable;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Specs.Compared;
using StoryGen.Assertions;

namespace Specs;

[TestClass]
public sealed class ChangedLeafTests
{
    private static readonly (string Path, Func<int, object?> Make)[] Leaves =
    [
        ("", n => n),
        ("", n => n + 0.5),
        ("", n => $"text {n}"),
        ("", n => n % 2 == 0 ? null : ""),
        ("", n => (DayOfWeek)(n % 7)),
        ("", n => new DateTime(1, n % 2 == 0 ? DateTimeKind.Utc : DateTimeKind.Local)),
        ("", n => DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromMinutes(n))),
        ("", n => new Uri($"https://a.invalid/#{n}")),
        ("", n => new StringBuilder().Append(n)),
        ("", n => new XElement("e", new XAttribute("k", n))),
        ("[\"k\"][0]", n => new JsonObject { ["k"] = new JsonArray(n) }),
        (".Currency", n => new Money(1, $"{n}")),
        (".Message", n => new FormatException($"{n}")),
    ];

    private static readonly (string[] Paths, Func<object?[], object> Make)[] Containers =
    [
        (["[0]", "[1]", "[2]"], parts => parts),
        (["[0]", "[1]"], parts => parts.ToImmutableList()),
        (["[0]", "[1]"], parts => parts.Select(part => part)),
        (["[0]", "[1]"], parts => parts.AsMemory()),
        (["[\"a\"]", "[\"b\"]"], parts => new Dictionary<string, object?> { ["a"] = parts[0], ["b"] = parts[1] }),
        (["[0].Name"], parts => new HashSet<Entity> { new(1, parts[0]) }),
        ([".Name"], parts => new Entity(1, parts[0])),
        ([".Value"], parts => new Holder(parts[0])),
        ([".Value"], parts => new Slot(parts[0])),
        ([".Value"], parts => new Lazy<object?>(() => parts[0])),
        (["._secret"], parts => new Vault(parts[0])),
        ([".Item1", ".Item2"], parts => (parts[0], parts[1])),
        ([".Key", ".Value"], parts => KeyValuePair.Create(parts[0], parts[1])),
        ([".A", ".B"], parts => new { A = parts[0], B = parts[1] }),
        ([".Total"], parts => new Paged { Total = parts[0] }),
        ([".Key", "[0]"], parts => parts[1..].GroupBy(_ => parts[0]).Single()),
    ];

    [TestMethod]
    public void A_copy_matches_and_one_changed_leaf_is_found_at_its_path()
    {
        for (var seed = 0; seed < 1000; seed++)
        {
            List<string> paths = [];
            var original = Build(new(seed), "x", depth: 4, paths, changed: -1);
            var leaf = new Random(seed).Next(paths.Count);

            Assert.AreEqual(
                "",
                string.Join(
                    "; ",
                    Equivalence.Differences(original, Build(new(seed), "x", depth: 4, [], changed: -1), "x")
                ),
                $"Seed {seed}"
            );
            var difference = Assert.ContainsSingle(
                Equivalence.Differences(original, Build(new(seed), "x", depth: 4, [], leaf), "x"),
                $"Seed {seed}, at {paths[leaf]}"
            );
            Assert.StartsWith($"{paths[leaf]}: ", difference, $"Seed {seed}");
        }
    }

    private static object? Build(Random random, string path, int depth, List<string> paths, int changed)
    {
        if (depth == 0 || random.Next(5) == 0)
        {
            var leaf = Leaves[random.Next(Leaves.Length)];
            paths.Add(path + leaf.Path);
            return leaf.Make(random.Next(100) + (paths.Count - 1 == changed ? 1 : 0));
        }

        var container = Containers[random.Next(Containers.Length)];
        return container.Make([
            .. container.Paths.Select(part => Build(random, path + part, depth - 1, paths, changed)),
        ]);
    }
}
