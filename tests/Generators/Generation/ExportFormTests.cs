namespace StoryGen.Generators.Tests.Generation;

/// <summary>Export form, member order and file split never change the ids, names, tags or tests.</summary>
public sealed class ExportFormTests
{
    private static readonly string[] Tags = ["a", "b", "!a", "!b", "!test", "test", "autodocs"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Any_layout_gives_the_same_index(int seed)
    {
        var random = new Random(seed);
        var stories = Enumerable
            .Range(0, random.Next(1, 7))
            .Select(n => new Sketch(
                n,
                Base: random.Next(-1, n),
                Options: $"new() {{ Tags = "
                    + $"{SomeTags(random)}{(random.Next(3) == 0 ? ", Play = $body" : "")}{(random.Next(3) == 0 ? $", Name = \"Label {n}\"" : "")} }}",
                Tests:
                [
                    .. Enumerable
                        .Range(0, random.Next(4))
                        .Select(test => $".Test(\"test {test}\", new() {{ Tags = {SomeTags(random)} }}, $body)"),
                ]
            ))
            .ToList();
        var meta = $"static Meta<Button> Meta => new() {{ Tags = {SomeTags(random)} }};";
        var plain = TestProject.Of(
            $$"""
            [Stories("T")] partial class S
            {
                {{meta}}
                {{string.Join(
                "\n",
                stories.Select(story =>
                    $"public static Story<Button> Item{story.Number} => {story.Start(n => $"Item{n}")}{string.Concat(story.Tests)};"
                )
            )}}
            }
            """
        );

        var shuffled = Shuffle(stories, meta, random).Generate();

        Assert.Equal(stories.Sum(story => 1 + story.Tests.Count), shuffled.Entries.Count);
        Assert.Equal(Describe(plain.Generate()), Describe(shuffled));
        Assert.Empty(await shuffled.AnalyzeAsync());
    }

    private static string SomeTags(Random random) =>
        $"[{string.Join(", ", random.GetItems(Tags, random.Next(3)).Select(tag => $"\"{tag}\""))}]";

    private static IEnumerable<string> Describe(Generated generated) =>
        generated
            .Entries.Select(entry =>
                $"{entry.Id} | {entry.DisplayName} | {entry.ExportName} | {entry.ParentId} | "
                + $"{string.Join(" ", entry.Tags)}"
            )
            .Order(StringComparer.Ordinal);

    private static TestProject Shuffle(List<Sketch> stories, string meta, Random random)
    {
        var forms = stories.ConvertAll(_ => (Form)random.Next(4));
        string NameOf(int n) => forms[n] == Form.Renamed ? $"hidden{n}" : $"Item{n}";
        List<string> members = [meta];
        foreach (var story in stories)
        {
            var (name, form) = (NameOf(story.Number), forms[story.Number]);
            var listed = story.Tests.FindAll(_ => random.Next(2) == 0);
            var value = story.Start(NameOf) + string.Concat(story.Tests.Except(listed));
            var body = random.Next(3) switch
            {
                0 => $"=> {value};",
                1 => $"{{ get {{ return {value}; }} }}",
                _ => $"= {value};",
            };
            members.Add($"{(form is Form.Inline or Form.Both ? "public " : "")}static Story<Button> {name} {body}");
            members.AddRange(
                listed.Select(
                    (test, n) =>
                        $"static Tests Tests{story.Number}_{n} => "
                        + $"[{(random.Next(2) == 0 ? name : $"Each({name})")}{test}];"
                )
            );
            if (form != Form.Inline)
            {
                members.Add(
                    $"public static Exports Exports{story.Number} => "
                        + $"[{name}{(form == Form.Renamed ? $".As(\"Item{story.Number}\")" : "")}];"
                );
            }
        }

        var parts = members.OrderBy(_ => random.Next()).GroupBy(_ => random.Next(3));

        // The fields are never evaluated here, so their order does not matter.
        return parts
            .Select(
                (part, n) =>
                    (
                        Path: $"Part{part.Key}.cs",
                        Text: $"#nullable disable warnings\n{(n == 0 ? "[Stories(\"T\")]" : "")} partial class S {{ "
                            + $"{string.Join("\n", part)} }}"
                    )
            )
            .Aggregate(new TestProject(), (project, file) => project.With(file.Path, file.Text));
    }

    private enum Form
    {
        Inline,
        Grouped,
        Both,
        Renamed,
    }

    private sealed record Sketch(int Number, int Base, string Options, List<string> Tests)
    {
        public string Start(Func<int, string> nameOf) =>
            Base < 0 ? $"Meta.Story({Options})" : $"{nameOf(Base)}.Extend({Options})";
    }
}
