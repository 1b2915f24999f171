using System.Globalization;

namespace StoryGen.Generators.Tests.Generation;

public sealed class InstanceMemberTests
{
    private const string Members = """
        $ string[] Tags => ["own"];
        $ Meta<Button> Meta => new() { Tags = @Tags };
        $ Story<Button> big => @Primary.Extend().Test("a", $body);
        public $ Story<Button> Primary => @Meta.Story();
        $ Exports Exports => [@big.As("Large")];
        $ Tests Tests => [Each(@Primary, @big).Test("b", $body), @Primary.Test("c", $body)];
        """;

    [Theory]
    [InlineData("class A", "")]
    [InlineData("sealed record A", "this.")]
    [InlineData("class A : ComponentBase", "this.")]
    public async Task Instance_members_give_the_index_of_static_ones(string header, string receiver)
    {
        var expected = Of(
                "class A",
                Members.Replace("$ ", "static ", StringComparison.Ordinal).Replace("@", "", StringComparison.Ordinal)
            )
            .Generate();
        var project = Of(
            header,
            Members.Replace("$ ", "", StringComparison.Ordinal).Replace("@", receiver, StringComparison.Ordinal)
        );

        await Markup.CheckAsync(project);
        Assert.Equal(expected.Json, project.Generate().Json);
        Assert.Equal(6, project.Generate().Entries.Count(entry => entry.Tags.Contains("own")));
    }

    [Theory]
    [InlineData("Meta")]
    [InlineData("this.Meta")]
    public void An_inherited_meta_is_read(string meta)
    {
        var project = Of("class A : Base", $"public Story<Button> Primary => {meta}.Story();")
            .With("Base.cs", "class Base { protected Meta<Button> Meta => new() { Tags = [\"base\"] }; }");

        Assert.Contains("base", Assert.Single(project.Generate().Entries).Tags);
    }

    [Theory]
    [InlineData("[Obsolete(\"No.\", true)] private A() { }")]
    [InlineData("[Inject] public required NavigationManager Navigation { get; set; }")]
    [InlineData(
        "string Parent => _content + _render; string _content = \"\", _render = \"\"; protected override bool "
            + "ShouldRender() => Parent == \"\";"
    )]
    public void Any_component_that_can_be_derived_from_compiles(string members) =>
        Assert.Single(
            Of("class A : ComponentBase", $"{members} public Story<Button> Primary => new Meta<Button>().Story();")
                .Generate()
                .Entries
        );

    [Theory]
    [InlineData("abstract class A", "", "is abstract. Make it static, or remove 'abstract' from the class.")]
    [InlineData(
        "class A(int size)",
        "int Size => size;",
        "has no parameterless constructor. Make it static, or add one."
    )]
    [InlineData("sealed class A : ComponentBase", "", "is a sealed component")]
    [InlineData(
        "class A : ComponentBase",
        "protected sealed override bool ShouldRender() => true;",
        "seals ShouldRender"
    )]
    [InlineData("class A", "public required int Size { get; init; }", "has required members")]
    public async Task A_class_without_instances_says_why(string header, string members, string reason)
    {
        var diagnostics = await Markup.CheckAsync(
            Of(
                header,
                $"{members} static Meta<Button> Meta => new(); public Story<Button> «13:Primary» => Meta.Story(); "
                    + "static Exports E => [];"
            )
        );

        Assert.StartsWith(
            $"'Primary' cannot be read, because it needs an instance of its class, which {reason}",
            Assert.Single(diagnostics).GetMessage(CultureInfo.InvariantCulture)
        );
    }

    private static TestProject Of(string header, string members) =>
        TestProject.Of(
            "[Stories] "
                + $"{header.Replace("class", "partial class", StringComparison.Ordinal).Replace("record", "partial record", StringComparison.Ordinal)} {{\n{members}\n}}"
        );
}
