using System.Text.Json.Nodes;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Tests.Generation;

/// <summary>The vectors are what Storybook 10.6.9's own functions returned. Where it throws, we give null.</summary>
public sealed class StoryIdsTests
{
    private static readonly JsonNode Vectors = JsonNode.Parse(
        Repository.Read("tests/Generators/Data/storybook-ids.json")
    )!;

    [Fact]
    public void Names_from_exports() => Check("storyNameFromExport", input => StoryIds.NameFromExport(input[0]));

    [Fact]
    public void Slugs() => Check("sanitize", input => StoryIds.Slug(input[0]));

    [Fact]
    public void Story_ids() => Check("toId", input => StoryIds.StoryId(input[0], input.ElementAtOrDefault(1) ?? ""));

    [Fact]
    public void Test_ids() => Check("toTestId", input => StoryIds.TestId(input[0], input[1]));

    [Fact]
    public void Tags() =>
        Assert.All(Of("combineTags"), vector =>
            Assert.Equal(Strings(vector["output"]!), StoryIds.CombineTags(Strings(vector["input"]!)).ToArray())
        );

    private static void Check(string function, Func<string[], string?> ours) =>
        Assert.All(Of(function), vector => Assert.Equal((string?)vector["output"], ours(Strings(vector["input"]!))));

    private static IEnumerable<JsonNode> Of(string function)
    {
        Assert.NotEmpty(Vectors[function]!.AsArray());
        return Vectors[function]!.AsArray().OfType<JsonNode>();
    }

    private static string[] Strings(JsonNode array) => [.. array.AsArray().Select(item => (string)item!)];
}
