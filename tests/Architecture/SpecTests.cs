using System.Text.RegularExpressions;

namespace StoryGen.Architecture.Tests;

/// <summary>Keeps the specs able to fail.</summary>
[TestClass]
public sealed partial class SpecTests
{
    // A story's own data, a member's name and Blazor's mark, which no rewording of ours can change.
    private static readonly string[] NotOurWords = ["!It left", "!Chatter", "!.Id:", "!→ NavigationDetails", "!_bl_"];

    // "!Waited" would hold for good once that message was reworded. With this rule, the spec that expects it fails
    // then.
    [TestMethod]
    public void Each_text_that_a_spec_forbids_is_one_that_another_expects()
    {
        var sources = Repository
            .Files("tests", ".cs", ".razor")
            .Where(file => !file.StartsWith("tests/Architecture/", StringComparison.Ordinal))
            .Select(Repository.Read)
            .ToList();

        Assert.Contains("!Waited", sources.SelectMany(TextsIn));
        Assert.AreEqual("", string.Join(", ", NeverExpected(sources)));
    }

    [TestMethod]
    public void A_forbidden_text_that_nothing_expects_is_found() =>
        Assert.AreEqual(
            "!Paused",
            Assert.ContainsSingle(
                NeverExpected(["""Says("!Paused", "!Waited")""", """result.FailedWith("Waited 5 s")"""])
            )
        );

    private static IEnumerable<string> NeverExpected(IEnumerable<string> sources)
    {
        var texts = sources.SelectMany(TextsIn).Distinct().Except(NotOurWords).ToLookup(text => text.StartsWith('!'));
        return texts[true]
            .Where(forbidden =>
                !texts[false].Any(expected => expected.Contains(forbidden[1..], StringComparison.Ordinal))
            );
    }

    private static IEnumerable<string> TextsIn(string source) =>
        Expectation().Matches(source).SelectMany(call => call.Groups["text"].Captures).Select(text => text.Value);

    [GeneratedRegex("""\b(Says|FailedWith)\((\s*\$?"(?<text>([^"\\]|\\.)*)"\s*[,+]?)+""")]
    private static partial Regex Expectation();
}
