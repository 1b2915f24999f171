using Microsoft.CodeAnalysis;

namespace StoryGen.Generators.Tests.Razor;

public sealed class RazorStoryTests
{
    private const string Stories = """
        @attribute [Stories]
        @code {
            static Meta<Button> Meta => new();

            public static Story<Button> One => Meta.Story(new()
            {
                Render = t => @<p>
                    It's "}" <Button Label="@t.Args.Label" />
                </p>,
            })
                .Test("first", $body);
        }
        <p>Between</p>
        @code {
            public static Story<Button> Two => One.Extend(new() { Tags = ["two"] }).TestEach("rows", [1,
                2], (t, _) => t.Expect(t.Canvas).ToBeVisibleAsync());
        }
        """;

    [Fact]
    public void Entries_and_tests_point_at_the_razor_file()
    {
        var generated = new TestProject().With("Forms/SaveStories.razor", Stories).Generate();

        Assert.Equal(
            [
                "forms-save--one 5",
                "forms-save--one:first 11",
                "forms-save--two 15",
                "forms-save--two:rows-1 15",
                "forms-save--two:rows-2 16",
            ],
            generated.Entries.Select(entry => $"{entry.Id} {entry.Line}")
        );
        Assert.All(generated.Entries, entry => Assert.Equal("./Forms/SaveStories.razor", entry.ImportPath));
        Assert.Contains("StoryTestMethod(\"/project/Forms/SaveStories.razor\", 11,", generated.Code);
    }

    [Fact]
    public async Task A_class_may_be_split_either_way_and_use_the_constants_of_other_files()
    {
        var generated = new TestProject()
            .With(
                "A.cs",
                "[Stories(Title)] public partial class A { static Tests More => [InRazor.Test(Names.Test, $body)]; }"
            )
            .With(
                "A.razor",
                "@code { const string Title = \"a\"; static Meta<Button> Meta => new() { Tags = Names.Tags }; public "
                    + "static Story<Button> InRazor => Meta.Story(); }"
            )
            .With(
                "B.cs",
                "public partial class B { static Meta<Button> Meta => new(); public static Story<Button> InCode => "
                    + "Meta.Story(); }"
            )
            .With("B.razor", "@attribute [Stories(\"b\")]")
            .With(
                "Names.razor",
                "@code { public const string Test = Deeper.Text; public static string[] Tags => [\"x\"]; }"
            )
            .With("Deeper.razor", "@code { public const string Text = \"named\"; }")
            .Generate();

        Assert.Equal(
            ["a--in-razor True", "a--in-razor:named True", "b--in-code False"],
            generated.Entries.Select(entry => $"{entry.Id} {entry.Tags.Contains("x")}")
        );
        Assert.Empty(await generated.AnalyzeAsync());
    }

    [Fact]
    public void The_projects_own_razor_components_get_typed_args()
    {
        var generated = TestProject
            .Of(
                """
                [Stories] partial class S
                {
                    static Meta<Parts.List<int>> Meta => new() { Args = { Items = [1], Size = Parts.Base.Sizes.Large, Picked = Fn(), ChildContent = "text", Note = null } };
                    public static Story<Parts.List<int>> One => Meta.Story();
                }
                """
            )
            .With(
                "Parts/Base.razor",
                "@code { public enum Sizes { Large } [Parameter] public Sizes Size { get; set; } }"
            )
            .With(
                "Parts/List.razor",
                """
                @typeparam TItem where TItem : struct
                @inherits Base
                <ul>@foreach (var item in Items) { <li>@item</li> }</ul>
                @code {
                    [Parameter] public TItem[] Items { get; set; } = [];
                    [Parameter] public EventCallback<TItem> Picked { get; set; }
                    [Parameter] public RenderFragment? ChildContent { get; set; }
                    [Parameter] public string? Note { get; set; }
                }
                """
            )
            .Generate();

        Assert.Empty(generated.Complaints);
    }

    [Fact]
    public Task Diagnostics_point_into_the_razor_file() =>
        Markup.CheckAsync(
            new TestProject().With(
                "A.razor",
                """
                @attribute [Stories("a")]
                @code {
                    static Meta<Button> Meta => new() { Args = { [«105:"Lable"»] = "x" } };
                    static string Name => "computed";
                    public static Story<Button> One => Meta.Story(new() { Render = t => @<p>}</p> }).Test(«7:Name», $body);
                    static Story<Button> Hidden => Meta.Story().«10:Test»("lost", $body);
                    public static Story<Button> Two => Meta.Story().Test("idle", async t => { «16:t.Expect(t.Canvas).ToBeVisibleAsync()»; await t.SettleAsync(); });
                }
                """
            )
        );

    [Fact]
    public async Task A_diagnostic_about_the_class_is_in_its_file_too()
    {
        var project = new TestProject()
            .With("Empty.razor", "\n@attribute [Stories]")
            .With(
                "Unmarked.razor",
                "\n\n@code { static Meta<Button> Meta => new(); public static Story<Button> One => Meta.Story(); }"
            );

        var places = (await project.Generate().AnalyzeAsync()).Select(diagnostic =>
            diagnostic.Location.GetMappedLineSpan()
        );

        Assert.Equal(
            ["/project/Empty.razor 2", "/project/Unmarked.razor 3"],
            places.Select(place => $"{place.Path} {place.StartLinePosition.Line + 1}")
        );
    }

    [Theory]
    [InlineData("public static Story<Button> Two", "object Two", "15")]
    [InlineData(".Test(\"first\", $body)", "", "11")]
    [InlineData("\"two\"", "\"!test\"", "15")]
    [InlineData("@attribute [Stories]", "", "5 15")]
    [InlineData("@code {", "@code { [Preview] public static Preview Project => new();", "")]
    public async Task What_the_reader_misses_is_a_located_error(string written, string misread, string lines)
    {
        var (real, seen) = lines == "" ? (Misread(), Stories) : (Stories, Misread());
        var generated = new TestProject().With("S.razor", seen).Generate();
        var compilation = generated
            .Compilation.RemoveSyntaxTrees(
                generated.Compilation.SyntaxTrees.Where(tree =>
                    tree.FilePath.EndsWith("razor.g.cs", StringComparison.Ordinal)
                )
            )
            .AddSyntaxTrees(new TestProject().With("S.razor", real).RazorOutput());

        var errors = await (generated with { Compilation = compilation }).AnalyzeAsync();

        Assert.All(errors, error =>
            Assert.Equal(("STORY020", "/project/S.razor"), (error.Id, error.Location.GetMappedLineSpan().Path))
        );
        Assert.Equal(
            lines == "" ? "2" : lines,
            string.Join(" ", errors.Select(error => error.Location.GetMappedLineSpan().StartLinePosition.Line + 1))
        );

        string Misread() =>
            Stories
                .Remove(Stories.IndexOf(written, StringComparison.Ordinal), written.Length)
                .Insert(Stories.IndexOf(written, StringComparison.Ordinal), misread);
    }

    [Fact]
    public void An_editors_own_copy_of_Razors_output_does_not_count_twice()
    {
        var project = new TestProject().With("S.razor", Stories);
        var copy = project.RazorOutput().Single().WithFilePath("/project/S.razor.ide.g.cs");

        var result = project.Driver().RunGenerators(project.Compile().AddSyntaxTrees(copy)).GetRunResult();

        Assert.Equal(project.Generate().Code, string.Join("\n", result.GeneratedTrees));
    }

    [Fact]
    public async Task No_fix_is_offered_in_Razors_output()
    {
        const string Members =
            "static Meta<Button> Meta => new(); static Story<Button> Hidden => Meta.Story().Test(\"lost\", $body);";
        var output = new TestProject()
            .With(
                "S.razor",
                $"@attribute [Stories]\n@code {{ {Members} public static Story<Button> Shown => Meta.Story(); }}"
            )
            .RazorOutput()
            .Single();
        using var inRazor = new Editor(new TestProject().With("S.razor.ide.g.cs", output.ToString()));
        using var inCode = new Editor(TestProject.Of($"[Stories] partial class S {{ {Members} }}"));

        Assert.NotNull(await inCode.FixAllAsync("STORY010"));
        Assert.Null(await inRazor.FixAllAsync("STORY010"));
        Assert.Empty(await inRazor.RefactoringsAtAsync("Shown"));
    }

    [Theory]
    [InlineData("S.razor", "It's", "It is", "")]
    [InlineData("S.razor", "Between", "\nBetween", "S.Index S.Tests")]
    [InlineData("S.razor", "\"first\"", "\"renamed\"", "S.Index S.Tests")]
    [InlineData("Own.razor", "<b>", "<b id=\"a\">", "")]
    [InlineData("Own.razor", "int Count", "long Count", "Own.Args")]
    [InlineData("Other.razor", "<i>", "<i id=\"a\">", "")]
    public void An_edit_regenerates_only_what_it_changes(string file, string old, string replacement, string expected)
    {
        var project = new TestProject()
            .With(
                "A.razor",
                "@attribute [Stories]\n@code { static Meta<Own> Meta => new(); public static Story<Own> One => "
                    + "Meta.Story(); }"
            )
            .With(
                "B.cs",
                "[Stories] partial class B { static Meta<Button> Meta => new(); public static Story<Button> One => "
                    + "Meta.Story(); }"
            )
            .With("Own.razor", "<b>@Count</b>@code { [Parameter] public int Count { get; set; } }")
            .With("Other.razor", "<i></i>")
            .With("S.razor", Stories);
        var (compilation, files) = (project.Compile(), project.RazorFiles());
        var edited = files.Single(text => text.Path == TestProject.Folder + file);
        var driver = project.Driver().ReplaceAdditionalTexts(files).RunGenerators(compilation);

        var after = driver
            .ReplaceAdditionalText(
                edited,
                new RazorText(
                    edited.Path,
                    TestProject.Text(edited.GetText()!.ToString().Replace(old, replacement, StringComparison.Ordinal))
                )
            )
            .RunGenerators(compilation);

        var known = Sources(driver).Select(source => source.SourceText).ToHashSet();
        var names = Sources(after)
            .Where(source => !known.Contains(source.SourceText))
            .Select(source => source.HintName.Split('.'));
        Assert.Equal(
            expected,
            string.Join(
                " ",
                names.Select(parts => $"{parts[0].Split('_')[0]}.{parts[1]}").Order(StringComparer.Ordinal)
            )
        );

        static IEnumerable<GeneratedSourceResult> Sources(GeneratorDriver driver) =>
            driver.GetRunResult().Results.SelectMany(result => result.GeneratedSources);
    }
}
