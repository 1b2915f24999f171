namespace StoryGen.Generators.Tests.Analysis;

public sealed class RefactoringTests
{
    private const string ToGrouped = "Convert to grouped exports";
    private const string ToInline = "Convert to inline exports";

    private const string Inline = """
        /// <summary>The usual one.</summary>
        public static Story<Button> Primary => Meta.Story().Test("a", $body);
        public static readonly Story<Button> Large = Primary.Extend(); // Wide.
        """;

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public async Task There_and_back_gives_the_same_text(string lineBreak)
    {
        var inline = TestProject.Of(TestProject.Class(Inline).ReplaceLineEndings(lineBreak));

        var grouped = await ConvertAsync(inline, ToGrouped);

        var expected = TestProject.Class(
            $"{Inline.Replace("public ", "", StringComparison.Ordinal)}\n§\npublic static Exports Exports => "
                + "[Primary, Large];"
        );
        Assert.Equal(
            TextOf(
                TestProject.Of(expected.Replace("    §", "", StringComparison.Ordinal).ReplaceLineEndings(lineBreak))
            ),
            TextOf(grouped)
        );
        Assert.Equal(TextOf(inline), TextOf(await ConvertAsync(grouped, ToInline)));
    }

    [Theory]
    [InlineData(
        ToInline,
        "static Story<Button> big => Meta.Story();\nstatic Exports E => [big.As(\"Large\")];\nstatic Tests T => "
            + "[big.Test(\"a\", $body)];",
        "public static Story<Button> Large => Meta.Story();\nstatic Tests T => [Large.Test(\"a\", $body)];"
    )]
    [InlineData(
        ToInline,
        "static Story<Button> a => Meta.Story(); static Story<Button> B => a.Extend(); static Exports E => "
            + "[a.As(\"One\"), a.As(\"Two\"), B];",
        "public static Story<Button> One => Meta.Story(); public static Story<Button> B => One.Extend(); static "
            + "Exports E => [One.As(\"Two\")];"
    )]
    [InlineData(
        ToInline,
        "static Story<Button> a => Meta.Story(); static Story<Button> B => Meta.Story(); static Exports E => [B, "
            + "a.As(\"Button\"), a.As(\"Two words\")];",
        "static Story<Button> a => Meta.Story(); public static Story<Button> B => Meta.Story(); static Exports E => "
            + "[a.As(\"Button\"), a.As(\"Two words\")];"
    )]
    [InlineData(
        ToGrouped,
        "public static Story<Button> A => Meta.Story(); public static Story<Button> B => Meta.Story(); static Exports "
            + "E => [B, A.As(\"Again\")];",
        "static Story<Button> A => Meta.Story(); static Story<Button> B => Meta.Story(); static Exports E => [B, "
            + "A.As(\"Again\"), A];"
    )]
    public async Task Renames_and_lists_are_kept(string title, string before, string after) =>
        Assert.Equal(
            TextOf(TestProject.OfMembers(after)),
            TextOf(await ConvertAsync(TestProject.OfMembers(before), title))
        );

    [Fact]
    public async Task A_story_that_another_class_uses_becomes_internal()
    {
        var project = TestProject
            .OfMembers(Inline)
            .With(
                "Other.cs",
                "[Stories] partial class Other { public static Story<Button> A => ButtonStories.Large.Extend(); }"
            );

        Assert.Contains("internal static readonly Story<Button> Large", TextOf(await ConvertAsync(project, ToGrouped)));
    }

    [Theory]
    [InlineData("Primary =>", ToGrouped)]
    [InlineData("t.Expect", null)]
    [InlineData("Plain", null)]
    public async Task It_is_offered_where_it_applies(string caret, string? title)
    {
        using var editor = new Editor(TestProject.OfMembers(Inline).With("Other.cs", "class Plain;"));

        Assert.Equal(title, (await editor.RefactoringsAtAsync(caret)).SingleOrDefault()?.Title);
    }

    private static string TextOf(TestProject project) => project.Files[1].Text.ToString();

    private static async Task<TestProject> ConvertAsync(TestProject project, string title)
    {
        using var editor = new Editor(project);
        var result = await editor.ApplyAsync(
            (await editor.RefactoringsAtAsync("ButtonStories")).Single(action => action.Title == title)
        );
        Assert.Equal(project.Generate().Json, result.Generate().Json);
        await Markup.CheckAsync(result);
        return result;
    }
}
