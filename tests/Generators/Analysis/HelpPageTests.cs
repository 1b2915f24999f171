using System.Globalization;
using Microsoft.CodeAnalysis;

namespace StoryGen.Generators.Tests.Analysis;

/// <summary>Runs the examples of docs/diagnostics.md.</summary>
public sealed class HelpPageTests
{
    private static readonly Dictionary<string, string> Entries = Repository
        .Read("docs/diagnostics.md")
        .Split("\n### ")
        .Skip(1)
        .ToDictionary(entry => entry.Split('\n')[0]);
    private static readonly Dictionary<string, DiagnosticDescriptor> Rules = Generated
        .Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics)
        .ToDictionary(rule => rule.Id);

    // No file is known that the reader misreads. RazorStoryTests shows it one that differs from Razor's.
    public static TheoryData<string> Ids => [.. Rules.Keys.Except(["STORY020"])];

    public static TheoryData<string> FixableIds => [.. Editor.FixableIds];

    [Fact]
    public void Every_rule_has_an_entry_under_its_title()
    {
        Assert.Equal(Rules.Keys.Order(), Entries.Keys);
        Assert.All(Rules.Values, rule => Assert.Contains($"**{rule.Title}**", Entries[rule.Id]));
        Assert.Equal(
            Editor.FixableIds.Order(),
            Entries.Keys.Where(id => Entries[id].Contains("as the code fix", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Every_rule_says_where_its_entry_is() =>
        Assert.All(Rules.Values, rule =>
            Assert.Equal(
                $"See StoryGen's docs/diagnostics.md, under {rule.Id}.",
                rule.Description.ToString(CultureInfo.InvariantCulture)
            )
        );

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task The_wrong_example_compiles_and_breaks_only_its_rule(string id)
    {
        var generated = Example(id, 0).Generate();

        // Two rules explain an error that the compiler reports too.
        Assert.Equal(
            id switch
            {
                "STORY004" => ["CS0305"],
                "STORY021" => ["CS0026", "CS1662"],
                _ => [],
            },
            generated
                .Complaints.Where(complaint => complaint.Severity == DiagnosticSeverity.Error)
                .Select(error => error.Id)
        );
        Assert.Equal([id], (await generated.AnalyzeAsync()).Select(diagnostic => diagnostic.Id).Distinct());
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task The_right_example_is_clean(string id)
    {
        var generated = Example(id, 1).Generate();

        Assert.Empty(generated.Complaints);
        Assert.Empty(await generated.AnalyzeAsync());
    }

    [Theory]
    [MemberData(nameof(FixableIds))]
    public async Task The_code_fix_writes_the_right_example(string id)
    {
        using var editor = new Editor(Example(id, 0));

        var (title, result) = Assert.NotNull(await editor.FixAllAsync(id));

        Assert.Contains($"the code fix \"{title}\"", Entries[id]);
        Assert.Equal(Example(id, 1).Files[1].Text.ToString(), result.Files[1].Text.ToString());
    }

    private static TestProject Example(string id, int position)
    {
        var code = Repository
            .CodeBlocks(Entries[id])[position]
            .Replace("/* 1 to 1001 */", string.Join(", ", Enumerable.Range(1, 1001)), StringComparison.Ordinal);
        return Entries[id].Contains("```razor", StringComparison.Ordinal)
                ? new TestProject().With("ButtonStories.razor", code)
            : code.Contains("class ", StringComparison.Ordinal) ? TestProject.Of(code)
            : TestProject.OfMembers(code);
    }
}
