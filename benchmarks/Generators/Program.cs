using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators;
using StoryGen.Generators.Benchmarks;
using StoryGen.Generators.TypedArgs;

Console.WriteLine("| Stories | Cold run | Allocated | Edit a test's body | Rename a test | Add a class |\n|---|---|---|---|---|---|");
var small = Measure(1_000, rounds: 15);
var large = Measure(10_000, rounds: 5);
Console.WriteLine($"\nTen times the stories take {large / small:F1} times as long.");

static double Measure(int stories, int rounds)
{
    var suite = new Suite(stories);
    List<(double Milliseconds, long Bytes)> cold = [], body = [], rename = [], type = [];

    // The first round only warms up.
    for (var round = 0; round <= rounds; round++)
    {
        var compilation = suite.Parse();
        var driver = Run(CSharpGeneratorDriver.Create(new StoryGenerator(), new ArgsGenerator()), compilation, cold);
        Expect(driver, "[global::Microsoft.VisualStudio.TestTools.UnitTesting.TestMethod(", stories * 2);
        driver = Run(driver, compilation = Edit(compilation, "GetByText(\"Save", "GetByText(\"Send"), body);
        driver = Run(driver, compilation = Edit(compilation, "calls OnClick", "was renamed"), rename);
        driver = Run(driver, Edit(compilation, "[Stories]", "class Helper; [Stories]"), type);
        Expect(driver, "_was_renamed()", 1);
    }

    var (time, bytes) = Median(cold);
    Console.WriteLine($"| {stories:N0} | {time:F0} ms | {bytes / 1e6:F0} MB | {Share(body)} | {Share(rename)} | {Share(type)} |");
    return time;

    string Share(List<(double, long)> runs) => $"{Median(runs).Milliseconds:F1} ms ({Median(runs).Milliseconds / time:P1})";
}

static (double Milliseconds, long Bytes) Median(List<(double, long)> runs) => runs.Skip(1).Order().ElementAt((runs.Count - 1) / 2);

static GeneratorDriver Run(GeneratorDriver driver, Compilation compilation, List<(double, long)> runs)
{
    GC.Collect();
    var (start, allocated) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
    driver = driver.RunGenerators(compilation);
    runs.Add((Stopwatch.GetElapsedTime(start).TotalMilliseconds, GC.GetAllocatedBytesForCurrentThread() - allocated));
    return driver;
}

static Compilation Edit(Compilation compilation, string old, string replacement)
{
    var tree = compilation.SyntaxTrees.ElementAt(7);
    var span = new TextSpan(tree.ToString().IndexOf(old, StringComparison.Ordinal), old.Length);
    return compilation.ReplaceSyntaxTree(tree, tree.WithChangedText(tree.GetText().Replace(span, replacement)));
}

static void Expect(GeneratorDriver driver, string code, int count)
{
    var found = driver.GetRunResult().Results.SelectMany(result => result.GeneratedSources).Sum(source => source.SourceText.ToString().AsSpan().Count(code));
    if (found != count)
    {
        throw new InvalidOperationException($"Expected {count} of {code} in the generated code, and found {found}.");
    }
}
