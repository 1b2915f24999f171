namespace StoryGen.Generators.Tests.Analysis;

/// <summary>Fix All, and the forms that the help page's examples leave out.</summary>
public sealed class CodeFixTests
{
    private const string Primary = "public static Story<Button> Primary => Meta.Story();\n";

    [Theory]
    [InlineData(
        "STORY013",
        "public Story<Button> A() => Meta.Story(); public static Story<Button> B() => Meta.Story();",
        "public Story<Button> A => Meta.Story(); public static Story<Button> B => Meta.Story();"
    )]
    [InlineData(
        "STORY013",
        "ButtonStories(int _) { } public Story<Button> A => B.Extend(); public readonly Story<Button> B = "
            + "Meta.Story(); public Story<Button> C() => Meta.Story();",
        "ButtonStories(int _) { } public static Story<Button> A => B.Extend(); public static readonly Story<Button> B "
            + "= Meta.Story(); public static Story<Button> C => Meta.Story();"
    )]
    [InlineData(
        "STORY010",
        "/// <summary>Kept.</summary>\n[Obsolete] private static Story<Button> A => Meta.Story().Test(\"a\", "
            + "$body).Test(\"b\", $body);",
        "/// <summary>Kept.</summary>\n[Obsolete] public static Story<Button> A => Meta.Story().Test(\"a\", "
            + "$body).Test(\"b\", $body);"
    )]
    [InlineData(
        "STORY107",
        "public static Story<Button> A { get; } = Meta.Story(new() { Args = { Shortcut = [] } });",
        "public static Story<Button> A => Meta.Story(new() { Args = { Shortcut = [] } });"
    )]
    [InlineData(
        "STORY110",
        "public static Story<Button> A => Meta.Story(new() { Name = \"A\", Tags = [] }); public static Story<Button> "
            + "B => A.Extend(new() { Tags = [], Name = \"B\" });",
        "public static Story<Button> A => Meta.Story(new() { Tags = [] }); public static Story<Button> B => "
            + "A.Extend(new() { Tags = [] });"
    )]
    [InlineData(
        "STORY110",
        "public static Story<Button> A => Meta.Story(new()\n{\n    Name = \"A\",\n    Tags = [],\n});",
        "public static Story<Button> A => Meta.Story(new()\n{\n    Tags = [],\n});"
    )]
    [InlineData(
        "STORY016",
        Primary
            + "static Task Fill(StoryContext t)\n{\n    t.Canvas.ClickAsync();\n    _ = "
            + "t.Expect(t.Canvas).ToBeEmptyAsync();\n    return Task.CompletedTask;\n}",
        Primary
            + "static async Task Fill(StoryContext t)\n{\n    await t.Canvas.ClickAsync();\n    await "
            + "t.Expect(t.Canvas).ToBeEmptyAsync();\n}"
    )]
    [InlineData(
        "STORY016",
        "public static Story<Button> A => Meta.Story().Test(\"a\", t => { var x = t.Canvas.ClickAsync(); if "
            + "(t.Page.IsClosed) return t.MountAsync(); return t.Expect(t.Canvas).ToBeEmptyAsync(); });",
        "public static Story<Button> A => Meta.Story().Test(\"a\", async t => { await t.Canvas.ClickAsync(); if "
            + "(t.Page.IsClosed) { await t.MountAsync(); return; } await t.Expect(t.Canvas).ToBeEmptyAsync(); });"
    )]
    public async Task Fix_all_leaves_clean_code(string id, string before, string after)
    {
        using var editor = new Editor(TestProject.OfMembers(before));

        var (_, result) = Assert.NotNull(await editor.FixAllAsync(id));

        Assert.Equal(TestProject.OfMembers(after).Files[1].Text.ToString(), result.Files[1].Text.ToString());
        await Markup.CheckAsync(result);
    }

    [Fact]
    public async Task Fix_all_reaches_other_files()
    {
        using var editor = new Editor(
            TestProject
                .OfMembers("static Story<Button> A => Meta.Story(); static Story<Button> B => Meta.Story();")
                .With(
                    "Behaviour.cs",
                    "partial class ButtonStories { static Tests T => [A.Test(\"a\", $body), Each(A, B).Test(\"b\", "
                        + "$body)]; }"
                )
        );

        var (_, result) = Assert.NotNull(await editor.FixAllAsync("STORY010"));

        Assert.Equal(["button--a", "button--a:a", "button--a:b", "button--b", "button--b:b"], result.Generate().Ids);
    }

    [Theory]
    [InlineData("STORY016", Primary + "static void Fill(StoryContext t) => t.Canvas.ClickAsync();")]
    [InlineData("STORY010", "public static Story<Button> A => Meta.Story().Test(\"a\", $body).Extend();")]
    [InlineData(
        "STORY013",
        "ButtonStories(string label) => Label = label; string Label { get; } public Story<Button> A => "
            + "Meta.Story(new() { Args = { Label = Label } });"
    )]
    [InlineData(
        "STORY102",
        Primary + "class Hidden : ComponentBase; static Story<Hidden> A => new Meta<Hidden>().Story();"
    )]
    [InlineData(
        "STORY007",
        "static readonly string Tag = Environment.MachineName; public static Story<Button> A => Meta.Story(new() { "
            + "Tags = [Tag] });"
    )]
    [InlineData(
        "STORY107",
        "static List<string> Keys = []; public static Story<Button> A => Meta.Story(new() { Args = { Shortcut = Keys "
            + "} });"
    )]
    public async Task No_fix_is_offered_that_would_not_work(string id, string members)
    {
        using var editor = new Editor(TestProject.OfMembers(members));

        Assert.Null(await editor.FixAllAsync(id));
    }
}
