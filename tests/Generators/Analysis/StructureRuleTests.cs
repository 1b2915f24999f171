using System.Globalization;

namespace StoryGen.Generators.Tests.Analysis;

public sealed class StructureRuleTests
{
    private const string Primary = "public static Story<Button> Primary => Meta.Story();\n";
    private const string Members = "static Meta<Button> Meta => new(); " + Primary;

    [Theory]
    [InlineData("class «1:Outer» { [Stories] internal partial class A { " + Members + " } }")]
    [InlineData("partial class «2:Outer»<T> { [Stories] internal partial class A { " + Members + " } }")]
    [InlineData("partial class Outer { [Stories] partial class «3:A» { " + Members + " } }")]
    [InlineData("[Stories] file partial class «3:A» { " + Members + " }")]
    [InlineData("[Stories] partial class «4:A» { public static Story<Button> Primary => null!; }")]
    [InlineData("[Stories] partial class «4:A»;")]
    [InlineData("[Stories(«6:\"///\"»)] partial class A { " + Members + " }")]
    [InlineData("class Setup { [Preview] public Preview «13:Project» => new(); }")]
    [InlineData("class Setup<T> { [Preview] public static Preview «15:Project» => new(); }")]
    [InlineData(
        "class Setup { [Preview] public static Preview Project => new() { Tags = [«7:Environment.MachineName»] }; }"
    )]
    [InlineData(
        "class «112:A» { static Story<Button> One => new Meta<Button>().Story(); static Exports Exports => [One]; }"
    )]
    [InlineData(
        "class Shared { public static Meta<Button> Meta => new(); public static Story<Button> Base => Meta.Story(); } "
            + "[Stories] partial class A { public static Story<Button> One => Shared.Base.Extend(); }"
    )]
    [InlineData(
        "class Shared { public static Story<Button> Make() => new Meta<Button>().Story(); } [Stories] partial class A "
            + "{ public static Story<Button> One => Shared.Make(); }"
    )]
    [InlineData(
        "class Shared { public static Story<Button> Base => new Meta<Button>().Story().«8:Test»(\"a\", $body); } "
            + "[Stories] partial class A { public static Story<Button> One => Shared.Base.Extend(); }"
    )]
    [InlineData(
        "class Shared { public static Story<Button> Base => new Meta<Button>().Story().Test(\"a\", $body); } "
            + "[Stories] partial class A { public static Story<Button> One => Shared.Base; }"
    )]
    [InlineData(
        "[Stories] partial class A { "
            + Members
            + " } [Stories] partial class B { "
            + Members
            + " static Exports E => [«11:A.Primary»]; static Tests T => [«11:A.Primary».Test(\"a\", $body)]; }"
    )]
    [InlineData(
        "[Stories] partial class A { public static Story<Button> «12:One» => B.Two.Extend(); } [Stories] partial "
            + "class B { "
            + Members
            + " public static Story<Button> «12:Two» => A.One; }"
    )]
    [InlineData(
        "[Stories] partial class «5:A» { static Meta<Button> Meta => new() { Tags = [\"autodocs\"] }; public static "
            + "Story<Button> «5:Docs» => Meta.Story(); }"
    )]
    [InlineData(
        "namespace Own { class Story<T>; class Tests; [Stories] partial class «101:A» { static Meta<Button> Meta => "
            + "new(); public static Story<Button> One => new(); public static Tests Two => new(); } }"
    )]
    public Task Classes(string file) => Markup.CheckAsync(TestProject.Of(file));

    [Theory]
    [InlineData(
        "public static Story<Button> «5:Foo_Bar» => Meta.Story().Test(\"a\", $body); public static Story<Button> "
            + "«5:FooBar» => Meta.Story().Test(\"a\", $body);"
    )]
    [InlineData(
        "public static Story<Button> «5:Large» => Meta.Story(); static Story<Button> big => Meta.Story(); static "
            + "Exports E => [big.As(«5:\"Large\"»)];"
    )]
    [InlineData(
        "public static Story<Button> Primary => Meta.Story().Test(«5:\"a b\"», $body); static Tests T => "
            + "[Primary.Group(\"a\", g => g.Test(«5:\"b\"», $body))];"
    )]
    [InlineData(
        "public static Story<Button> «5:«5:Primary»» => Meta.Story(new() { Modes = { [\"dark\"] = [], [\"Dark\"] = [] "
            + "} });"
    )]
    public Task Ids_clash(string members) => Markup.CheckAsync(TestProject.OfMembers(members));

    [Theory]
    [InlineData(Primary + "static Exports E => [Primary, Primary.As(\"Primary\"), ButtonStories.Primary];")]
    [InlineData(Primary + "static Exports E => [Primary.As(«6:\"_\"»), Primary.As(«7:string.Empty»)];")]
    [InlineData(
        "public static Story<Button> A => Meta.Story(new() { Name = «7:1.ToString()», Tags = «7:\"a b\".Split()», "
            + "Modes = { [«7:$\"{1}\"»] = [], [«6:\"?\"»] = [] } });"
    )]
    [InlineData("public static Story<Button> A => Meta.Story().Group(«7:string.Empty», g => g.Test(\"a\", $body));")]
    [InlineData(
        "const string N = \"a\"; public static Story<Button> A { get { var N = \"b\"; return Meta.Story().Test(«7:N», "
            + "$body); } }"
    )]
    [InlineData(
        "static string[] L => [\"a\", .. «7:L»]; public static Story<Button> A => Meta.Story(new() { Tags = L });"
    )]
    [InlineData(
        "public static Story<Button> A => Meta.Story().TestEach(\"a\", «9:Array.Empty<int>()», (t, _) => throw "
            + "new()).TestEach<int>(\"b\", «9:[]», (t, _) => throw new());"
    )]
    [InlineData(
        "public static Story<Button> A => Meta.Story().Group(\"a\", «9:Shared»); static TestGroup<Button> "
            + "Shared(TestGroup<Button> g) => g.«8:Test»(\"b\", $body);"
    )]
    [InlineData(Primary + "static Tests T => [.. «9:new[] { \"a\" }.Select(name => Primary.Test(name, $body))»];")]
    [InlineData(
        Primary
            + "public static IEnumerable<Story<Button>> «9:Sizes» => Enumerable.Range(1, 3).Select(_ => Meta.Story());"
    )]
    [InlineData(Primary + "static Tests T => [«11:Primary.Extend()».Test(\"a\", $body)];")]
    [InlineData(Primary + "static Exports E => [«11:Primary.Test(\"a\", $body)»];")]
    [InlineData("public static Story<Button> A => Meta.Story().«10:Test»(\"a\", $body).Extend();")]
    [InlineData(
        "static Story<Button> a => Meta.Story().«10:Test»(\"a\", $body); public static Story<Button> B => a.Extend();"
    )]
    [InlineData(
        "static Story<Button> a => Meta.Story().Test(\"a\", $body); public static Story<Button> B => a; static Tests "
            + "T => [a.«10:Test»(\"b\", $body)];"
    )]
    [InlineData(
        Primary
            + "public static Story<Button> «12:A» => A.Test(\"a\", $body); public static Story<Button> B => A.Extend();"
    )]
    [InlineData(
        Primary
            + "public Tests T => [Primary.Test(\"a\", $body)]; public static Story<Button> «13:Large»() => "
            + "Meta.Story();"
    )]
    [InlineData(
        Primary
            + "internal static Story<Button> «102:A» => Meta.Story(); static Story<Button> b => Meta.Story(); public "
            + "static Story<Button> C => b.Extend();"
    )]
    [InlineData(
        "static Story<Button> a => Meta.Story(new() { Name = \"A\" }); static Exports E => [a.As(\"A\"), a.As(\"B\")];"
    )]
    public Task Declarations(string members) => Markup.CheckAsync(TestProject.OfMembers(members));

    [Theory]
    [InlineData(
        "it is in a loop",
        "public static Story<Button> A { get { var s = Meta.Story(); foreach (var n in new[] { \"a\" }) { s = "
            + "s.«8:Test»(n, $body); } return s; } }"
    )]
    [InlineData(
        "it is under a condition",
        "public static Story<Button> A => Environment.UserInteractive ? Meta.Story().«8:Test»(\"a\", $body) : "
            + "Meta.Story();"
    )]
    [InlineData(
        "it is in a helper",
        "public static Story<Button> A => Make(); static Story<Button> Make() => Meta.Story().«8:Group»(\"g\", g => "
            + "g.Test(\"a\", $body));"
    )]
    [InlineData("it is in a constructor", Primary + "static ButtonStories() { Primary.«8:Test»(\"a\", $body); }")]
    [InlineData(
        "its result is discarded",
        "public static Story<Button> A { get { var s = Meta.Story(); s.«8:Test»(\"a\", $body); return s; } }"
    )]
    [InlineData(
        "not part of a story's own chain",
        Primary + "static TestGroup<Button> Shared => Each(Primary).«8:Test»(\"a\", $body);"
    )]
    [InlineData(
        "not part of a story's own chain",
        "public static Story<Button> A => Same(Meta.Story().«8:Test»(\"a\", $body)); static T Same<T>(T value) => "
            + "value;"
    )]
    public async Task An_unreadable_test_says_why(string reason, string members)
    {
        var diagnostics = await Markup.CheckAsync(TestProject.OfMembers(members));

        Assert.Contains(reason, Assert.Single(diagnostics).GetMessage(CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task A_clash_between_files_names_both_places()
    {
        var project = new TestProject()
            .With(
                "A.cs",
                "[Stories(\"C major\")] partial class A { static Meta<Button> M => new(); public static Story<Button> "
                    + "«5:Chord» => M.Story(); }"
            )
            .With(
                "Keys/B.cs",
                "[Stories(\"C# major\")] partial class B { static Meta<Button> M => new();\npublic static "
                    + "Story<Button> «5:Chord» => M.Story(); }"
            );

        var diagnostics = await Markup.CheckAsync(project);

        Assert.Equal(
            [
                "'C major > Chord' has the id 'c-major--chord', and so has 'C# major > Chord' at ./Keys/B.cs:2. "
                    + "Rename one of them: ids ignore case and punctuation.",
                "'C# major > Chord' has the id 'c-major--chord', and so has 'C major > Chord' at ./A.cs:1. "
                    + "Rename one of them: ids ignore case and punctuation.",
            ],
            diagnostics.Select(diagnostic => diagnostic.GetMessage(CultureInfo.InvariantCulture))
        );
    }

    [Fact]
    public Task A_missing_meta_is_named_beside_the_compilers_error() =>
        Markup.CheckAsync(TestProject.Of("[Stories] partial class «4:A» { " + Primary + " }"), compiles: false);
}
