using System.Text.Json.Nodes;

namespace StoryGen.Generators.Tests.Generation;

public sealed class IndexTests
{
    private const string Members = "static Meta<Button> Meta => new(); public static Story<Button> A => Meta.Story();";

    [Theory]
    [InlineData(
        "/project/",
        "/project/Forms/Inputs/X.cs",
        "ButtonStories",
        "Forms/Inputs/Button",
        "./Forms/Inputs/X.cs"
    )]
    [InlineData("/project", "/project/X.cs", "Stories", "Stories", "./X.cs")]
    [InlineData("/project/", "/project/../Shared/X.cs", "Menu", "Shared/Menu", "../Shared/X.cs")]
    [InlineData("/project/", "/project two/X.cs", "Menu", "project two/Menu", "../project two/X.cs")]
    [InlineData(@"c:\My Été\", @"C:\my été\Été 2\X.cs", "MenuStories", "Été 2/Menu", "./Été 2/X.cs")]
    public void The_default_title_comes_from_the_folder_and_the_class(
        string folder,
        string file,
        string name,
        string title,
        string importPath
    )
    {
        var project = new TestProject();
        project = project with
        {
            Properties = project.Properties.SetItem("ProjectDir", folder),
            Files = project.Files.Add((file, TestProject.Text($"[Stories] partial class {name} {{ {Members} }}"))),
        };

        var entry = Assert.Single(project.Generate().Entries);

        Assert.Equal((title, importPath), (entry.Title, entry.ImportPath));
    }

    [Fact]
    public void The_manuals_example_gives_the_entries_in_its_table()
    {
        var page = Repository.Read("docs/story-index.md");

        var entries = new TestProject()
            .With("Forms/ButtonStories.cs", Repository.Read("tests/Generators/Data/Manual.cs"))
            .Generate()
            .Entries;

        Assert.Contains(
            $"|---|---|\n{string.Concat(entries.Select(entry => $"| `{entry.Id}` | `{entry.DisplayName}` |\n"))}\n",
            page
        );
    }

    [Fact]
    public void Tags_merge_from_the_project_down_to_the_test()
    {
        var entries = TestProject
            .Of(
                """
                static class Shared
                {
                    [Preview] public static readonly Preview Project = new() { Tags = ["project", "gone"] };
                    public static Meta<Button> Meta => new() { Tags = ["meta", "autodocs"] };
                }

                [Stories("T")]
                partial class A
                {
                    static Story<Button> Base => Shared.Meta.Story(new() { Name = "Not inherited", Tags = ["base", "!gone"], Play = $body });
                    public static Story<Button> One => Base.Extend(new() { Tags = ["story", "!dev"] })
                        .Group("g", new() { Tags = ["group"] }, g => g.Test("t", new() { Tags = ["own", "!meta"] }, $body));
                }
                """
            )
            .Generate()
            .Entries;

        Assert.Equal(["T > One", "T > One > g > t"], entries.Select(entry => entry.DisplayName));
        Assert.Equal("test manifest project meta autodocs base story play-fn", string.Join(" ", entries[0].Tags));
        Assert.Equal("test manifest project base story play-fn group own test-fn", string.Join(" ", entries[1].Tags));
    }

    [Theory]
    [InlineData("Text", "const")]
    [InlineData("Other.Text + \" \" + (nameof(Button.Label))", "other Label")]
    [InlineData("$\"{{{Text}}}\\t{nameof(Meta)}\"", "{const}\tMeta")]
    [InlineData("$@\"{Text}\"\"\\\"", "const\"\\")]
    [InlineData("$$\"\"\"{a}{{Text}}\"\"\"", "{a}const")]
    [InlineData("$\"\"\"\n  a\n   {Text}\n  \"\"\"", "a\n const")]
    [InlineData("true ? Text : \"b\"", "const")]
    [InlineData("Microsoft.Extensions.Hosting.Environments.Production is null ? \"a\" : \"b\"", null)]
    public void Constants_are_read_as_the_compiler_reads_them(string expression, string? name)
    {
        var entries = TestProject
            .OfMembers(
                $"const string Text = \"const\"; public static Story<Button> A => Meta.Story().Test({expression}, "
                    + "$body);"
            )
            .With("Other.cs", "static class Other { public const string Text = \"other\"; }")
            .Generate()
            .Entries;

        Assert.Equal(name, entries.ElementAtOrDefault(1)?.Name);
    }

    [Theory]
    [InlineData(
        "public static Story<Button> A { get { var unused = new object(); return (Meta.Story().Test(body: "
            + "$body, name: \"t\"))!; } }"
    )]
    [InlineData("public static Story<Button> A { get => new Meta<Button>().Story(null).Test(\"t\", $body); }")]
    [InlineData(
        "public static global::StoryGen.Story<Button>? A { get; } = ButtonStories.Meta.Story().Test(\"t\", $body);"
    )]
    [InlineData(
        "public static partial Story<Button> A { get; } public static partial Story<Button> A => "
            + "Meta.Story().Test(\"t\", $body);"
    )]
    [InlineData("public static Alias A => Meta.Story().Test(\"t\", $body);")]
    [InlineData(
        "static readonly Story<Button> a = Meta.Story().Test(\"t\", $body), b = a; public static IStory A => b;"
    )]
    [InlineData(
        "public static Story<Button> A => Make().Test(\"t\", $body); static Story<Button> Make() => Meta.Story();"
    )]
    [InlineData(
        "public static Story<Button> A => Meta.Story(); static Story<Button>[] All => [A]; static Tests T => "
            + "[StoryHelpers.Each<Button>(All).Test(\"t\", $body)];"
    )]
    [InlineData("public static Story<Button> A => Meta.Story(); static Tests T => [Each([A, A]).Test(\"t\", $body)];")]
    public void Every_way_to_write_a_story_is_read(string members) =>
        Assert.Equal(
            ["button--a", "button--a:t"],
            TestProject
                .OfMembers(members)
                .With("Alias.cs", "global using Alias = StoryGen.Story<Button>;")
                .Generate()
                .Ids
        );

    [Fact]
    public void A_story_exported_under_two_names_has_all_its_tests_under_both() =>
        Assert.Equal(
            [
                "button--a",
                "button--a:chained",
                "button--a:listed",
                "button--b",
                "button--b:chained",
                "button--b:listed",
            ],
            TestProject
                .OfMembers(
                    """
                    public static Story<Button> A => Meta.Story().Test("chained", $body);
                    static Exports E => [A, A.As("B")];
                    static Tests T => [A.Test("listed", $body)];
                    """
                )
                .Generate()
                .Ids
        );

    [Fact]
    public void Rows_are_named_after_their_source()
    {
        var entries = TestProject
            .OfMembers(
                $$"""
                public static Story<Button> A => Meta.Story().TestEach("row", [
                    (1, /* no comment */
                        "a"),
                    (2, "{{new string('x', 53)}}🎉 and more")], (t, _) => t.Expect(t.Canvas).ToBeVisibleAsync());
                """
            )
            .Generate()
            .Entries.Skip(1);

        Assert.Equal(
            [
                ("button--a:row-1", "row (1: (1, \"a\"))", 6),
                ("button--a:row-2", $"row (2: (2, \"{new string('x', 53)}…)", 8),
            ],
            entries.Select(entry => (entry.Id, entry.Name, entry.Line))
        );
    }

    [Fact]
    public void Each_mode_is_one_more_entry_of_the_story()
    {
        var entries = TestProject
            .OfMembers(
                """
                [Preview] public static Preview Project => new() { Modes = { ["Dark"] = [], ["RTL"] = [] } };
                static Dictionary<string, Dictionary<string, object?>?> Phones => new() { { "Small phone", [] }, { "Dark", null } };
                public static Story<Button> A => Meta.Story(new() { Modes = { ["RTL"] = null } }).Test("t", new() { Modes = Phones }, $body);
                """
            )
            .Generate()
            .Entries;

        Assert.Equal(
            [
                ("button--a", "A", null),
                ("button--a@dark", "A [Dark]", "button--a"),
                ("button--a:t", "t", "button--a"),
                ("button--a:t@small-phone", "t [Small phone]", "button--a"),
            ],
            entries.Select(entry => (entry.Id, entry.Name, entry.ParentId))
        );
    }

    [Fact]
    public void The_json_has_Storybooks_fields()
    {
        var json = TestProject
            .OfMembers(
                """public static Story<Button> Size2XL => Meta.Story(new() { Name = "Huge" }).Test("is \"big\"", new() { Tags = ["autodocs"] }, $body);"""
            )
            .Generate()
            .Json;

        var expected = JsonNode.Parse(
            """
            {
              "button--docs": {
                "id": "button--docs", "title": "Button", "name": "Docs", "importPath": "./ButtonStories.cs", "type": "docs",
                "tags": ["dev", "test", "manifest"], "storiesImports": []
              },
              "button--size-2-xl": {
                "type": "story", "subtype": "story", "id": "button--size-2-xl", "name": "Huge", "title": "Button", "importPath": "./ButtonStories.cs",
                "tags": ["dev", "test", "manifest"], "exportName": "Size2XL"
              },
              "button--size-2-xl:is-big": {
                "type": "story", "subtype": "test", "id": "button--size-2-xl:is-big", "name": "is \"big\"", "title": "Button", "importPath": "./ButtonStories.cs",
                "tags": ["dev", "test", "manifest", "autodocs", "test-fn"], "parent": "button--size-2-xl", "parentName": "Huge", "exportName": "Size2XL"
              }
            }
            """
        )!;
        Assert.Equal(expected.ToJsonString(), JsonNode.Parse(json)!.ToJsonString());
    }

    [Fact]
    public void Listing_runs_no_code_of_the_stories() =>
        Assert.Equal(
            ["button--a"],
            TestProject
                .OfMembers(
                    """
                    static ButtonStories() => throw new InvalidOperationException();
                    public static readonly Story<Button> A = Meta.Story();
                    """
                )
                .Generate()
                .Ids
        );
}
