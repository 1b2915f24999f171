namespace StoryGen.Generators.Tests.Razor;

/// <summary>One model, written in C# and in Razor, gives the same index and the same tests.</summary>
public sealed class BothFormsTests
{
    private const string Markup = "$markup";

    private static readonly string[] Tags = ["a", "b", "!a", "!test", "test", "autodocs"];

    private static readonly string[] Templates =
    [
        "@<p>It's }</p>",
        "@<Button Label=\"@(\"{\")\" />",
        "@<ul>@foreach (var n in \"\\\"\") { <li>@n<br></li> }</ul>",
        "@<b>// a@b.c</b>",
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Razor_gives_what_CSharp_gives(int seed)
    {
        var random = new Random(seed);
        var (title, members, preview) = (
            random.Next(2) == 0 ? "(\"Some/Title\")" : "",
            Members(random),
            $"[Preview] public static Preview Project => new() {{ {Level(random)} }};"
        );
        var inCode = new TestProject()
            .With(
                "Area/ThingStories.cs",
                $"namespace Area; [Stories{title}] public partial class ThingStories : ComponentBase "
                    + $"{{\n{string.Join("\n", members).Replace(Markup, "builder => { }", StringComparison.Ordinal)} }}"
            )
            .With(
                "Setup.cs",
                $"class Setup {{ {preview.Replace(Markup, "builder => { }", StringComparison.Ordinal)} }}"
            )
            .Generate();
        var blocks = members.Select(member =>
            member.Replace(Markup, Templates[random.Next(Templates.Length)], StringComparison.Ordinal)
            + (random.Next(4) == 0 ? "\n}\n<hr>\n@code {" : "")
        );

        var inRazor = new TestProject()
            .With("Area/ThingStories.razor", $"@attribute [Stories{title}]\n@code {{ {string.Join("\n", blocks)} }}")
            .With("Setup.razor", $"@code {{ {preview.Replace(Markup, Templates[0], StringComparison.Ordinal)} }}")
            .Generate();

        Assert.NotEmpty(inCode.Entries);
        Assert.Equal(inCode.Json, inRazor.Json.Replace(".razor\"", ".cs\"", StringComparison.Ordinal));
        Assert.Equal(TestsOf(inCode), TestsOf(inRazor));
        Assert.Equal(
            (await inCode.AnalyzeAsync()).Select(diagnostic => diagnostic.Id),
            (await inRazor.AnalyzeAsync()).Select(diagnostic => diagnostic.Id)
        );
    }

    private static IEnumerable<string> TestsOf(Generated generated) =>
        from type in generated.Load().GetTypes()
        from method in type.GetMethods()
        let labels = method
            .GetCustomAttributesData()
            .Where(label => label.AttributeType.Name is "TestCategoryAttribute" or "TestPropertyAttribute")
            .ToList()
        where labels.Count > 0
        select $"{type.FullName}.{method.Name} {string.Join(" ", labels)}";

    private static List<string> Members(Random random)
    {
        var modifier = random.Next(2) == 0 ? "static " : "";
        List<string> members = [$"static Meta<Button> Meta => new() {{ {Level(random)} }};"];
        for (var n = random.Next(1, 5) - 1; n >= 0; n--)
        {
            var start = members.Count > 1 && random.Next(2) == 0 ? $"Item{n + 1}.Extend" : "Meta.Story";
            var isInline = random.Next(2) == 0;
            members.Add(
                $"{(isInline ? "public " : "")}{modifier}Story<Button> Item{n} => {start}(new() {{ {Level(random)} "
                    + $"}}){Chain(random, "chained", depth: 2)};"
            );
            members.AddRange(
                isInline
                    ? []
                    :
                    [
                        $"public {modifier}Exports Exports{n} => "
                            + $"[Item{n}{(random.Next(2) == 0 ? $".As(\"Renamed{n}\")" : "")}];",
                    ]
            );
            members.AddRange(
                random.Next(2) == 0
                    ? []
                    :
                    [
                        $"{modifier}Tests Tests{n} => [Each(Item{n}).Test(\"apart\", "
                            + $"$body){Chain(random, "listed", depth: 1)}];",
                    ]
            );
        }

        return members;
    }

    private static string Chain(Random random, string name, int depth) =>
        string.Concat(
            Enumerable
                .Range(0, random.Next(3))
                .Select(n =>
                    random.Next(depth == 0 ? 2 : 3) switch
                    {
                        0 => $"\n.Test(\"{name} {n} }}\", new() {{ {Level(random)} }}, $body)",
                        1 => $"\n.TestEach(\"{name} {n}\", [\"@<\", \"'\"], (t, _) => "
                            + "t.Expect(t.Canvas).ToBeVisibleAsync())",
                        _ => $"\n.Group(\"{name} {n}\", new() {{ {Level(random)} }}, g{depth} => "
                            + $"g{depth}.Test(\"inner\", $body){Chain(random, name, depth - 1)})",
                    }
                )
        );

    private static string Level(Random random) =>
        string.Join(
            ", ",
            new[]
            {
                $"Render = t => {Markup}",
                $"Tags = [{string.Join(", ", random.GetItems(Tags, 2).Select(tag => $"\"{tag}\""))}]",
                $"Decorators = [(story, t) => {Markup}]",
                $"Modes = {{ [\"{(random.Next(2) == 0 ? "dark" : "wide")}\"] = "
                    + $"{(random.Next(3) == 0 ? "null" : "new()")} }}",
            }.Where(_ => random.Next(2) == 0)
        );
}
