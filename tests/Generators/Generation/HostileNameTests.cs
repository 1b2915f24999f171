using System.Reflection;
using System.Text;
using System.Text.Json;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using MS = Microsoft.VisualStudio.TestTools.UnitTesting;

namespace StoryGen.Generators.Tests.Generation;

public sealed class HostileNameTests
{
    private const string Members = "static Meta<Button> Meta => new(); public static Story<Button> A => Meta.Story();";

    public static TheoryData<string> Texts =>
        [
            "\"); throw null; // a",
            "a \\ \\u0041 {0} {{",
            "line\r\nbreak\u2028and\u0085more\t\0",
            "*/ </summary> <a> & #if",
            "🎉",
            "日本語",
            "class",
            "1st",
            "a\u200D\u202Eb",
            new string('x', 5000),
        ];

    [Theory]
    [MemberData(nameof(Texts))]
    public void Any_text_stays_text(string text)
    {
        var literal = SymbolDisplay.FormatLiteral(text, quote: true);
        var generated = TestProject
            .Of(
                $$"""
                [Stories({{literal}})] partial class S
                {
                    static Story<Button> A => new Meta<Button>().Story(new() { Name = {{literal}} + "!", Tags = [{{literal}}], Modes = { [{{literal}}] = [] } }).Test({{literal}}, $body);
                    static Exports E => [A.As({{literal}})];
                }
                """
            )
            .Generate();

        var test = generated.Entries[2];
        using var json = JsonDocument.Parse(generated.Json);
        var method = TestClassTests.TestsIn(generated.Load()).Single(method => TestClassTests.IdOf(method) == test.Id);
        Assert.Equal((text, text, text, text), (test.Title, test.Name, test.ExportName, test.Tags[3]));
        Assert.Equal(generated.Ids, json.RootElement.EnumerateObject().Select(entry => entry.Name));
        Assert.Equal(text, json.RootElement.GetProperty(test.Id).GetProperty("name").GetString());
        Assert.Equal($"{text} > {text}! > {text}", method.GetCustomAttribute<MS.TestMethodAttribute>()!.DisplayName);
    }

    [Fact]
    public void Half_of_a_surrogate_pair_survives()
    {
        var generated = TestProject
            .OfMembers("public static Story<Button> A => Meta.Story().Test(\"a\\ud83c\", $body);")
            .Generate();

        Assert.Equal("a\ud83c", generated.Entries[1].Name);
        Assert.Contains("\"name\":\"a\\ud83c\"", generated.Json);
    }

    [Theory]
    [InlineData(
        2,
        "namespace One { [Stories(\"1\")] partial class S { § } } namespace Two { [Stories(\"2\")] partial class S { "
            + "§ } }"
    )]
    [InlineData(2, "[Stories(\"1\")] partial class Menu { § } [Stories(\"2\")] partial class MENU { § }")]
    [InlineData(2, "[Stories] partial class O_P { § } partial class O { [Stories] internal partial class P { § } }")]
    [InlineData(1, "namespace @class.Größe { [Stories] static partial class @event { § } }")]
    [InlineData(
        1,
        "partial interface I { partial record struct R { internal partial struct V { [Stories] internal sealed "
            + "partial record 物語 { § } } } }"
    )]
    [InlineData(
        2,
        "[Stories] partial class Base { § } [Stories] partial class Derived : "
            + "Base { public static Story<Button> B => A.Extend(); }"
    )]
    [InlineData(1, "[Stories, Obsolete] partial class S { § }")]
    [InlineData(1, "[Stories, Obsolete(\"Gone\", true)] partial class S { § }")]
    [InlineData(1, "[Stories, System.Diagnostics.CodeAnalysis.Experimental(\"TRY1\")] partial class S { § }")]
    [InlineData(
        1,
        "[Stories] partial class S { [Obsolete(\"Gone\", true)] public static Story<Button> A => new "
            + "Meta<Button>().Story(); }"
    )]
    public void Any_class_can_hold_stories(int count, string file) =>
        Assert.Equal(
            count,
            TestClassTests
                .TestsIn(TestProject.Of(file.Replace("§", Members, StringComparison.Ordinal)).Generate().Load())
                .Count
        );

    [Fact]
    public void Any_member_can_be_a_story()
    {
        string[] names =
        [
            "@class",
            "TestContext",
            "Class",
            "Create",
            "story",
            "entries",
            "list0",
            "Über",
            "ButtonStories_Tests",
            "A_b",
            "Dispose",
            "__RunAsync",
        ];
        var members = string.Concat(names.Select(name => $"public static Story<Button> {name} => Meta.Story();"));

        var generated = TestProject
            .OfMembers(
                $"{members} public static Story<Button> A => Meta.Story().Test(\"b\", $body).Test(\"b 🎉\", $body);"
            )
            .Generate();

        Assert.Equal(names.Length + 3, generated.Entries.Count);
        Assert.Equal(generated.Ids, TestClassTests.TestsIn(generated.Load()).Select(TestClassTests.IdOf));
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\n")]
    public void Encoding_line_breaks_and_the_projects_place_do_not_change_the_index(
        string encodingName,
        string lineBreak
    )
    {
        const string Folder = "/Mes projets/été/";
        var source = TestProject
            .Text(
                TestProject.Class(
                    "public static Story<Button> Größe => Meta.Story()\n.TestEach(\"zählt\", [(1,\n@\"a\nb\")], (t, "
                        + "_) => t.MountAsync());"
                )
            )
            .ToString();
        var encoding = Encoding.GetEncoding(encodingName);
        using var saved = new MemoryStream([
            .. encoding.GetPreamble(),
            .. encoding.GetBytes(source.ReplaceLineEndings(lineBreak)),
        ]);
        var moved = new TestProject();
        moved = moved with
        {
            Properties = moved.Properties.SetItem("ProjectDir", Folder),
            Files = moved.Files.Add(($"{Folder}ButtonStories.cs", SourceText.From(saved))),
        };

        Assert.Equal(TestProject.Of(source).Generate().Json, moved.Generate().Json);
        Assert.Equal([5, 6], moved.Generate().Entries.Select(entry => entry.Line));
    }
}
