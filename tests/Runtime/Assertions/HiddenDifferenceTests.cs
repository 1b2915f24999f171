using System.Collections.Immutable;
using System.Collections.Specialized;
using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Security.Claims;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Microsoft.Extensions.Primitives;
using Specs.Compared;
using StoryGen.Assertions;
using StoryGen.Text;

namespace Specs;

/// <summary>
/// Differences that <c>Equals</c>, public members or items do not show, and sameness that fields do not.
/// </summary>
[TestClass]
public sealed class HiddenDifferenceTests
{
    // Each makes a value from a word. Two from the same word match, and those from "a" and "b" differ as the text says.
    private static readonly Dictionary<string, (Func<string, object> Make, string Text)> Kinds = new()
    {
        ["entity"] = (word => new Entity(1, word), "x.Name: expected \"a\", was \"b\""),
        ["entity in a record"] = (word => new Holder(new Slot(new Entity(1, word))), "x.Value.Value.Name:"),
        ["entity in tuples"] = (word => (1, Tuple.Create(new Entity(1, word))), "x.Item2.Item1.Name:"),
        ["entity in a pattern"] = (word => new { Owner = new Entity(1, word) }, "x.Owner.Name:"),
        ["entity in a set"] = (word => new HashSet<Entity> { new(2, "c"), new(1, word) }, "x[1].Name:"),
        ["entity as a key"] = (
            word => new Dictionary<Entity, int> { [new(1, word)] = 1 },
            "has no key Entity { Id = 1, Name = \"a\" }"
        ),
        ["formattable"] = (word => new Money(0, word), "x.Currency:"),
        ["endless getters"] = (word => new Money(1, word), "x.Currency:"),
        ["private field"] = (word => new Vault(word), "x._secret:"),
        ["private field that is unset"] = (
            word => word == "a" ? new Article("t") : new Article("t").Refuse(word),
            "x._refusal: expected null"
        ),
        ["getter of a cache"] = (word => new Remembered(word), "x.Value:"),
        ["list subclass"] = (word => new Paged { Total = word }, "x.Total:"),
        ["own collection"] = (word => new Cart(word), "x.coupon:"),
        ["grouping"] = (word => new[] { 1 }.GroupBy(_ => word).First(), "x.Key:"),
        ["lookup"] = (word => new[] { 1 }.ToLookup(_ => word), "x[0].Key:"),
        ["key comparer"] = (
            word => new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { [word == "a" ? "k" : "K"] = 1 },
            "has no key \"k\""
        ),
        ["ordered dictionary"] = (
            word => new OrderedDictionary<string, int> { [word] = 1, [word == "a" ? "b" : "a"] = 1 },
            "x[0].Key:"
        ),
        ["name-value collection"] = (word => new NameValueCollection { ["k"] = word }, "x[\"k\"][0]:"),
        ["string values"] = (word => new StringValues(word), "x[0]:"),
        ["lazy sequence"] = (word => Enumerable.Range(0, 2).Select(index => word + index), "x[0]:"),
        ["iterator"] = (Twice, "x[1]:"),
        ["lazy"] = (word => new Lazy<string>(() => word), "x.Value:"),
        ["dimensions"] = (
            word => word == "a" ? new int[2, 3] : new int[3, 2],
            "x: expected the dimensions [2, 3], was [3, 2]"
        ),
        ["memory"] = (word => word.ToCharArray().AsMemory(), "x[0]: expected 'a', was 'b'"),
        ["json object"] = (word => new JsonObject { ["qty"] = word }, "x[\"qty\"]: expected \"a\", was \"b\""),
        ["json array"] = (word => new JsonArray(1, word), "x[1]:"),
        ["json document"] = (word => JsonDocument.Parse($$"""{ "k": ["{{word}}"] }"""), "x[\"k\"][0]:"),
        ["builder"] = (word => new StringBuilder(word), "x: expected \"a\", was \"b\""),
        ["long text"] = (word => new string('.', 500) + word, "from character 501"),
        ["fragment"] = (word => new Uri($"https://a.invalid/#{word}"), "#b"),
        ["user"] = (word => new Uri($"https://{word}@a.invalid/"), "b@"),
        ["kind"] = (word => new DateTime(1, word == "a" ? DateTimeKind.Utc : DateTimeKind.Local), "0001Z, was"),
        ["offset"] = (word => DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(word == "a" ? 0 : 1)), "+01:00"),
        ["culture"] = (word => new CultureInfo("") { NumberFormat = { CurrencySymbol = word } }, "cannot be shown"),
        ["regex"] = (word => new Regex(word), "x: expected /a/, was /b/"),
        ["exception"] = (word => new IOException("m", new FormatException(word)), "x.InnerException.Message:"),
        ["exception's member"] = (word => new FileNotFoundException("m", word), "x.FileName:"),
        ["principal"] = (
            word => new ClaimsPrincipal(new ClaimsIdentity([new("role", word)], "Test")),
            ".Value: expected \"a\""
        ),
        ["header"] = (word => new MediaTypeHeaderValue("text/plain", word), ".Value: expected \"a\""),
        ["XElement"] = (word => new XElement("e", new XAttribute("k", word)), "k=\\\"b\\\""),
        ["XmlElement"] = (word => new XmlDocument().CreateElement(word), "<b />"),
    };

    private static readonly Dictionary<string, (object Expected, object Actual)> Alike = new()
    {
        ["capacity"] = (new List<int>(1) { 1 }, new List<int>(99) { 1 }),
        ["own buffer"] = (new Cart("a", 4), new Cart("a", 8)),
        ["own collection and array"] = (new Cart("a"), new[] { 0, 0 }),
        ["array and subclass"] = (Array.Empty<int>(), new Paged { Total = 1 }),
        ["array and grouping"] = (new[] { 1 }, new[] { 1 }.GroupBy(_ => "a").First()),
        ["array and memory"] = (new[] { 2 }, new[] { 1, 2 }.AsMemory(1)),
        ["caches"] = (new Article("a b"), new Article("a b").Used()),
        ["caches, expected"] = (new Article("a b").Used(), new Article("a b")),
        ["lazy field of a generic type"] = (new Box<int>(1), Printed(new Box<int>(1))),
        ["printed claims"] = (new ClaimsIdentity([new("role", "a")]), Printed(new ClaimsIdentity([new("role", "a")]))),
        ["printed header"] = (
            new MediaTypeHeaderValue("text/plain"),
            Printed(MediaTypeHeaderValue.Parse("text/plain"))
        ),
        ["builder's room"] = (new StringBuilder("ab", 2), new StringBuilder(99).Append('a').Append('b')),
        ["key order"] = (new Dictionary<int, int> { [1] = 1, [2] = 2 }, new SortedList<long, int> { [2] = 2, [1] = 1 }),
        ["json order"] = (JsonNode.Parse("""{ "a": 1.0, "b": 2 }""")!, JsonElement.Parse("""{"b":2,"a":1}""")),
        ["default json"] = (default(JsonElement), default(JsonElement)),
        ["default array"] = (default(ImmutableArray<int>), default(ImmutableArray<int>)),
        ["decimal and double"] = (0.1m, 0.1),
        ["scale"] = (1.0m, 1.00m),
        ["uri"] = (new Uri("HTTPS://A.invalid:443"), new Uri("https://a.invalid/")),
        ["address"] = (IPAddress.Parse("127.0.0.1"), IPAddress.Loopback),
        ["culture"] = (new CultureInfo(""), CultureInfo.InvariantCulture),
        ["thrown"] = (
            new FormatException("m"),
            Assert.Throws<FormatException>(void () => throw new FormatException("m"))
        ),
        ["pattern before a value"] = (new object[] { new Regex("."), "a" }, new HashSet<string> { "a", "b" }),
        ["long chain"] = (Chain(200), Chain(200)),
        ["dense cycles"] = (Clique(), Clique()),
    };

    private static readonly Dictionary<string, (object Expected, object Actual, string Text)> Unlike = new()
    {
        ["rounded long"] = (9007199254740993L, 9007199254740992d, "expected 9007199254740993"),
        ["tiny double"] = (0, 1e-40, "expected 0"),
        ["subclass and list"] = (new Paged { Total = 1 }, new List<int>(), "x: has no Total"),
        ["empty json"] = (new JsonObject(), new JsonArray(), "x: expected {}, was []"),
        ["throwing getter"] = (
            new { Broken = new Regex(".") },
            new Money(1, "a"),
            "x.Broken: expected /./, was <throws InvalidOperationException>"
        ),
        ["throwing sequence"] = (new[] { 1 }, new[] { 0 }.Select(zero => 1 / zero), "<throws DivideByZeroException>"),
        ["endless sequence"] = (
            Enumerable.InfiniteSequence(0, 1),
            Enumerable.InfiniteSequence(0, 1),
            "cannot be shown"
        ),
        ["inline array"] = (Two.EndingIn(1), Two.EndingIn(2), "cannot be shown"),
        ["streams"] = (new MemoryStream([1]), new MemoryStream([2]), "cannot be shown"),
        ["tokens"] = (new object(), new object(), "cannot be shown"),
        ["too deep"] = (Chain(5000), Chain(5000), "nested too deeply"),
    };

    public static IEnumerable<string> KindNames => Kinds.Keys;

    public static IEnumerable<string> AlikeNames => Alike.Keys;

    public static IEnumerable<string> UnlikeNames => Unlike.Keys;

    [TestMethod]
    public void Invisible_characters_are_spelt_out() =>
        Assert.AreEqual(
            @"""3\u202FPM\u00A0é\u200B\u00AD""",
            StoryGen.Text.ValueText.Of("3\u202FPM\u00A0é\u200B\u00AD")
        );

    [TestMethod]
    [DynamicData(nameof(KindNames))]
    public void Tells_a_copy_from_a_changed_one(string name)
    {
        var (make, text) = Kinds[name];
        Assert.AreEqual("", Differences(make("a"), make("a")));
        Assert.AreEqual("", Differences(make("b"), make("b")));
        Assert.Contains(text, Differences(make("a"), make("b")));
    }

    [TestMethod]
    [DynamicData(nameof(AlikeNames))]
    public void Matches_the_same_value_in_another_form(string name) =>
        Assert.AreEqual("", Differences(Alike[name].Expected, Alike[name].Actual));

    [TestMethod]
    [DynamicData(nameof(UnlikeNames))]
    public void Refuses_what_it_cannot_show_equal(string name) =>
        Assert.Contains(Unlike[name].Text, Differences(Unlike[name].Expected, Unlike[name].Actual));

    private static string Differences(object expected, object actual) =>
        string.Join("; ", Equivalence.Differences(expected, actual, "x"));

    private static IEnumerable<string> Twice(string word)
    {
        yield return "first";
        yield return word;
    }

    private static object Printed(object value)
    {
        _ = $"{value}{StoryGen.Text.ValueText.Of(value)}";
        return value;
    }

    private static Holder Chain(int length) =>
        Enumerable.Range(0, length).Aggregate(new Holder(null), (inner, _) => new(inner));

    private static List<object>[] Clique()
    {
        List<object>[] nodes = [.. Enumerable.Range(0, 20).Select(_ => new List<object>())];
        Array.ForEach(nodes, node => node.AddRange(nodes));
        return nodes;
    }
}
