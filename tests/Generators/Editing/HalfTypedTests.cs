using Microsoft.CodeAnalysis.CSharp;

namespace StoryGen.Generators.Tests.Editing;

public sealed class HalfTypedTests
{
    private const string Good = "public static Story<Button> Good => Meta.Story().Test(\"works\", $body);";

    private static readonly string[] Fragments =
    [
        ".",
        "(",
        ")",
        "{",
        "}",
        "[",
        "]",
        "<",
        ",",
        ";",
        "\"",
        "=>",
        "..",
        "new",
        "null",
        "static ",
        "class ",
        "/*",
        ".Test(",
        ".Extend(",
        ".As()",
        "Each()",
        "[Stories]",
        "[Preview]",
    ];

    private static readonly string[] Sources =
    [
        Repository.Read("tests/Generators/Data/Snapshot.cs"),
        .. Directory
            .EnumerateFiles(Repository.Root, "*Stories.cs", SearchOption.AllDirectories)
            .Where(path => Path.GetRelativePath(Repository.Root, path).StartsWith("samples", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText),
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Theory(Timeout = 120_000)]
    [MemberData(nameof(Seeds))]
    public async Task Nothing_throws_and_no_error_is_in_generated_code(int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < 25; i++)
        {
            var text = Sources[random.Next(2) == 0 ? 0 : random.Next(Sources.Length)];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                text = Mutate(text, random);
            }

            var generated = new TestProject()
                .With("Edited.cs", text)
                .With(
                    "Untouched.cs",
                    $"namespace Untouched; [Stories] partial class Safe {{ static Meta<Button> Meta => new(); {Good} }}"
                )
                .Generate();

            await generated.AnalyzeAsync();
            Assert.True(
                !generated.ComplaintsInGeneratedCode.Any(),
                $"{string.Join("\n", generated.ComplaintsInGeneratedCode.Take(3))}\n{text}"
            );
            Assert.Contains("\"safe--good:works\"", generated.Json);
        }
    }

    [Theory]
    [InlineData("public static Story<Button> Bad => ;")]
    [InlineData("public static Story<Button> Bad => Meta.Story().;")]
    [InlineData("public static Story<Button> Bad => Meta.Story().Test().TestEach(\"a\").Group(\"b\", g => ).Test(,);")]
    [InlineData("public static Story<Button> Bad => Meta.Story(new() { Tags = [,], Name = , Modes = { [] = } });")]
    [InlineData("public static Story<Missing> Bad => Unknown.Story();")]
    [InlineData("public static Story<> Bad => Bad;")]
    [InlineData("public static Story<Button> Bad { set { } }")]
    [InlineData("public static Story<Button> Bad => Good; public static Story<Button> Bad => Good;")]
    [InlineData("public static Story<Button> Bad => Good; static void Bad() { }")]
    [InlineData("public Story<Button> Bad => Good;")]
    [InlineData("static Exports E => [Missing, Good.As(), Good.As(1), ..];")]
    [InlineData("static Tests T => [Each().Test(\"a\"), Missing.Test(\"b\", null), Good.]; static Tests U { get; }")]
    [InlineData("[Preview] public static Missing Project => new(); [Preview] public static Preview => ;")]
    public async Task A_broken_member_leaves_the_other_stories_their_tests(string broken)
    {
        var generated = TestProject
            .OfMembers($"{Good}\n{broken}\npublic static Story<Button> Later => Meta.Story();")
            .Generate();

        await generated.AnalyzeAsync();
        Assert.Empty(generated.ComplaintsInGeneratedCode);
        Assert.Contains("Good_works()", generated.Code);
        Assert.Contains("Later()", generated.Code);
    }

    [Fact]
    public void The_attribute_on_two_parts_generates_once() =>
        Assert.Empty(
            TestProject
                .OfMembers(Good)
                .With("Other.cs", "[Stories] partial class ButtonStories;")
                .Generate()
                .ComplaintsInGeneratedCode
        );

    private static string Mutate(string text, Random random)
    {
        var tokens = CSharpSyntaxTree.ParseText(text).GetRoot().DescendantTokens().ToList();
        var token = tokens[random.Next(tokens.Count)];
        var node = token.Parent!.AncestorsAndSelf().Take(random.Next(1, 8)).Last();
        return random.Next(6) switch
        {
            0 => text[..random.Next(text.Length + 1)],
            1 => text.Remove(token.SpanStart, token.Span.Length),
            2 => text.Remove(node.SpanStart, node.Span.Length),
            3 => text.Insert(node.SpanStart, node.ToFullString()),
            4 => text.Remove(token.SpanStart, token.Span.Length)
                .Insert(token.SpanStart, tokens[random.Next(tokens.Count)].Text),
            _ => text.Insert(token.SpanStart, Fragments[random.Next(Fragments.Length)]),
        };
    }
}
