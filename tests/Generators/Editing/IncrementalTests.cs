using Microsoft.CodeAnalysis;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Tests.Editing;

public sealed class IncrementalTests
{
    private static readonly TestProject Project = new TestProject()
        .With(
            "A.cs",
            """
            [Stories] partial class A
            {
                static Meta<Button> Meta => new() { Args = { Label = "Save" } };
                public static Story<Button> One => Meta.Story().Test("first", t => t.Canvas.FillAsync("text"));
                public static Story<Button> Two => Meta.Story().Test("second", t => t.Canvas.FillAsync("last"));
                public static Made Three => Meta.Story();
            }
            """
        )
        .With(
            "B.cs",
            "[Stories] partial class B { public static Story<Own> One => Shared.Meta.Story().Test(Shared.Name, "
                + "$body); }"
        )
        .With(
            "Shared.cs",
            "static class Shared { public const string Name = \"shared\"; public static Meta<Own> Meta => new() { "
                + "Tags = [\"meta\"] }; static int Unrelated => 1; }"
        )
        .With(
            "Setup.cs",
            "static class Setup { [Preview] public static Preview Project => new() { Tags = [\"project\"], Culture = "
                + "\"de\" }; }"
        )
        .With("Aliases.cs", "global using Made = object;")
        .With("Own.cs", "class Own : ComponentBase { [Parameter] public int Count { get; set; } void Method() { } }");

    [Theory]
    [InlineData("Unrelated => 1", "Unrelated => 2", "")]
    [InlineData("Method() { }", "Method() { Count++; }", "")]
    [InlineData("\"text\"", "\"a longer text\"", "")]
    [InlineData("\"last\"", "\n\"last\"", "")]
    [InlineData("\"Save\"", "\"Send\"", "")]
    [InlineData("\"de\"", "\"fr\"", "")]
    [InlineData("\"text\"", "\n\"text\"", "A.Index A.Tests")]
    [InlineData("\"first\"", "\"renamed\"", "A.Index A.Tests")]
    [InlineData("\"shared\"", "\"renamed\"", "B.Index B.Tests")]
    [InlineData("\"meta\"", "\"renamed\"", "B.Index B.Tests")]
    [InlineData("\"project\"", "\"renamed\"", "A.Index A.Tests B.Index B.Tests")]
    [InlineData("int Count", "long Count", "Own.Args")]
    [InlineData("[Stories] partial class B", "[Stories(\"0\")] partial class B", "B.Index B.Tests Project")]
    [InlineData("static class Shared", "class Unrelated; static class Shared", "")]
    [InlineData(
        "static class Shared",
        "class Button : ComponentBase { [Parameter] public int X { get; set; } } static class Shared",
        "Button.Args"
    )]
    [InlineData("global using Made = object", "global using Made = StoryGen.Story<Button>", "A.Index A.Tests")]
    [InlineData("static class Setup", "class Story<T>; static class Setup", "A.Index A.Tests B.Index B.Tests")]
    public void An_edit_regenerates_only_what_it_changes(string old, string replacement, string expected)
    {
        var before = Project.Compile();
        var tree = before.SyntaxTrees.Single(tree => tree.ToString().Contains(old, StringComparison.Ordinal));
        var edited = tree.ToString().Replace(old, replacement, StringComparison.Ordinal);
        var driver = Project.Driver().RunGenerators(before);

        var result = driver
            .RunGenerators(before.ReplaceSyntaxTree(tree, tree.WithChangedText(TestProject.Text(edited))))
            .GetRunResult();

        var known = driver
            .GetRunResult()
            .Results.SelectMany(generator => generator.GeneratedSources)
            .Select(source => source.SourceText)
            .ToHashSet();
        var regenerated = result
            .Results.SelectMany(generator => generator.GeneratedSources)
            .Where(source => !known.Contains(source.SourceText))
            .Select(source => NameOf(source.HintName));
        Assert.Equal(expected, string.Join(" ", regenerated.Order(StringComparer.Ordinal)));
        var outputs = result
            .Results.SelectMany(generator => generator.TrackedOutputSteps.Values)
            .SelectMany(steps => steps)
            .SelectMany(step => step.Outputs);
        Assert.Equal(
            regenerated.Count(),
            outputs.Count(output => output.Reason is not IncrementalStepRunReason.Cached)
        );

        var cold = Project with
        {
            Files =
            [
                .. Project.Files.Select(file =>
                    file.Path == tree.FilePath ? (file.Path, TestProject.Text(edited)) : file
                ),
            ],
        };
        Assert.Equal(cold.Generate().Code, string.Join("\n", result.GeneratedTrees));
    }

    [Fact]
    public void An_edit_elsewhere_leaves_every_step_cached_and_reads_no_class_again()
    {
        var before = Project.Compile();
        var driver = Project.Driver().RunGenerators(before);

        var after = driver.RunGenerators(
            before.AddSyntaxTrees(
                before.SyntaxTrees[0].WithChangedText(TestProject.Text("class New;")).WithFilePath("New.cs")
            )
        );

        Assert.All(
            new[] { Steps.Preview, Steps.Classes, Steps.Indexes, Steps.Project, Steps.Components }.SelectMany(step =>
                OutputsOf(after, step)
            ),
            output =>
                Assert.True(output.Reason is IncrementalStepRunReason.Cached or IncrementalStepRunReason.Unchanged)
        );

        // A new driver has no tables, so only the reader's own cache can give the same objects.
        Assert.Equal<object>(
            OutputsOf(driver, Steps.Classes).Select(output => (ClassModel)output.Value),
            OutputsOf(Project.Driver().RunGenerators(before.WithAssemblyName("Other")), Steps.Classes)
                .Select(output => output.Value),
            ReferenceEqualityComparer.Instance
        );
    }

    private static IEnumerable<(object Value, IncrementalStepRunReason Reason)> OutputsOf(
        GeneratorDriver driver,
        string step
    ) =>
        driver
            .GetRunResult()
            .Results.Single(result => result.TrackedSteps.ContainsKey(step))
            .TrackedSteps[step]
            .SelectMany(run => run.Outputs);

    private static string NameOf(string file) =>
        file.Split('.') is [var name, var role, _, _] ? $"{name.Split('_')[0]}.{role}" : file.Split('.')[0];
}
