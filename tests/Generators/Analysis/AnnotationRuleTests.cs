namespace StoryGen.Generators.Tests.Analysis;

public sealed class AnnotationRuleTests
{
    [Theory]
    [InlineData(
        "public static Story<Avatar> «104:A» => M.Story(new() { Decorators = [Wrap<Button>()], Play = $body, "
            + "BeforeEach = t => t.Page.BringToFrontAsync() });"
    )]
    [InlineData(
        "static Story<Avatar> a => M.Story(); public static Story<Avatar> B => a.Extend(new() { Args = { [\"name\"] = "
            + "\"Ada\" } }); public static Story<Avatar> C => B.Extend();"
    )]
    [InlineData("public static Story<Avatar> A => M.Story(new() { Render = t => _ => { } });")]
    [InlineData("public static Story<Avatar> A => M.Story(new() { Route = \"/people/ada\" });")]
    [InlineData(
        "public static Story<Avatar> A => M.Story(new() { Loaders = [async t => t.Args.Name = await "
            + "Task.FromResult(\"Ada\")] });"
    )]
    [InlineData(
        "public static Story<Avatar> A => M.Story(Named()); static StoryOptions<Avatar> Named() => new() { Args = { "
            + "Name = \"Ada\" } };"
    )]
    [InlineData(
        "public static Story<Avatar> A => M.Story(new() { Args = Ada }); static Args<Avatar> Ada => new() { Name = "
            + "\"Ada\" };"
    )]
    public Task Required_args(string members) =>
        Markup.CheckAsync(TestProject.OfMembers($"static Meta<Avatar> M => new(); {members}"));

    [Fact]
    public Task The_project_can_supply_a_required_arg() =>
        Markup.CheckAsync(
            TestProject.OfMembers(
                """
                [Preview] public static Preview Project => new() { Args = { ["Name"] = "Ada" } };
                public static Story<Avatar> A => new Meta<Avatar>().Story();
                """
            )
        );

    [Theory]
    [InlineData("Args = { [«105:\"Label\"»] = 1, [«105:\"data-x\"»] = \"a\" }")]
    [InlineData(
        "Args = { [\"label\"] = null, [\"OnClick\"] = Fn(), [\"ChildContent\"] = \"text\", [\"Shortcut\"] = new "
            + "List<string>() }"
    )]
    [InlineData("Args = { [\"count\"] = 1 }, ArgTypes = { [\"count\"] = new() { Custom = true } }")]
    [InlineData("Args = { [\"count\"] = 1 }, Play = t => t.Canvas.FillAsync($\"{t.Args[\"count\"]}\")")]
    [InlineData("Args = { [\"count\"] = 1 }, Render = t => builder => builder.AddMultipleAttributes(0, t.Attributes)")]
    [InlineData("Args = { [«105:\"count\"»] = 1 }, Render = t => builder => builder.AddContent(0, t.Args[\"other\"])")]
    public Task Indexer_args(string options) =>
        Markup.CheckAsync(
            TestProject.OfMembers($"public static Story<Button> A => Meta.Story(new() {{ {options} }});")
        );

    [Fact]
    public Task A_component_that_captures_attributes_takes_any_name() =>
        Markup.CheckAsync(
            TestProject.OfMembers(
                "public static Story<MudBlazor.MudButton> A => new Meta<MudBlazor.MudButton> { Args = { [\"data-x\"] "
                    + "= 1 } }.Story();"
            )
        );

    [Theory]
    [InlineData(
        "public static Story<Button> «106:A» => Meta.Story(new() { AutoMount = false, Play = $body }).Test(\"a\", "
            + "async t => { await t.MountAsync(); throw new(); });"
    )]
    [InlineData(
        "public static Story<Button> A => Meta.Story(new() { AutoMount = false, Tags = [\"!test\"] "
            + "}).«106:Test»(\"a\", $body).Test(\"b\", new() { AutoMount = true }, $body);"
    )]
    [InlineData(
        "public static Story<Button> A => Meta.Story().Group(\"g\", new() { AutoMount = false }, g => "
            + "g.«106:Test»(\"a\", $body).Test(\"b\", t => Mount(t)));"
    )]
    [InlineData(
        "public static Story<Button> A => Meta.Story(new() { AutoMount = false, Play = Mount }).Test(\"a\", $body); "
            + "public static Story<Button> «106:B» => A.Extend(new() { Play = $body });"
    )]
    public Task Mounting(string members) =>
        Markup.CheckAsync(TestProject.OfMembers($"{members} static Task Mount(StoryContext t) => t.MountAsync();"));

    [Theory]
    [InlineData(
        "public static readonly Story<Button> A = Meta.Story(new() { Args = { Label = \"a\", OnClick = Fn(), Shortcut "
            + "= «107:[\"a\"]» } });"
    )]
    [InlineData(
        "public static Story<Button> A { get; } = Meta.Story(new() { Args = { Shortcut = «107:new List<string>()» } });"
    )]
    [InlineData("public static Story<Button> A => Meta.Story(new() { Args = { Shortcut = [\"a\"] } });")]
    [InlineData(
        "static readonly Note Note1 = new(); public static Story<Notes> A => M.Story(new() { Args = { Draft = "
            + "«107:Note1» } });"
    )]
    [InlineData(
        "static readonly Note[] All = []; public static Story<Notes> A => M.Story(new() { Args = { Items = «107:All» "
            + "} });"
    )]
    [InlineData(
        "static readonly string[] Words = []; static readonly Tag Hot = new(\"a\"); public static Story<Notes> A => "
            + "M.Story(new() { Args = { Words = Words, Tag = Hot } });"
    )]
    public Task Shared_args(string members) =>
        Markup.CheckAsync(
            TestProject
                .OfMembers($"static Meta<Notes> M => new(); {members}")
                .With(
                    "Notes.cs",
                    """
                    public class Note { public string? Text { get; set; } }
                    public record Tag(string Name);
                    public class Notes : ComponentBase
                    {
                        [Parameter] public Note? Draft { get; set; }
                        [Parameter] public Tag? Tag { get; set; }
                        [Parameter] public IReadOnlyList<Note>? Items { get; set; }
                        [Parameter] public IEnumerable<string>? Words { get; set; }
                    }
                    """
                )
        );
}
