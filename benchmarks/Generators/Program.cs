using System.Diagnostics;
using Microsoft.CodeAnalysis;
using StoryGen.Generators.Benchmarks;

Console.WriteLine(
    "| Stories | Cold run | Allocated | Edit a test's body | Rename a test | Add a class |\n|---|---|---|---|---|---|"
);
(string Name, Suite Suite)[] usual =
[
    ("1,000", new(1_000, inRazor: false, otherRazorFiles: 0)),
    ("1,000, beside 500 other `.razor` files", new(1_000, inRazor: false, otherRazorFiles: 500)),
    ("1,000 in `.razor` files", new(1_000, inRazor: true, otherRazorFiles: 0)),
];

// So that the first row does not pay for compiling the generators.
Array.ForEach(usual, row => Measure(row.Suite, rounds: 8));
Array.ForEach(usual, row => Console.WriteLine($"| {row.Name} | {Measure(row.Suite, rounds: 15)} |"));
Console.WriteLine($"| 10,000 | {Measure(new(10_000, inRazor: false, otherRazorFiles: 0), rounds: 5)} |");

static string Measure(Suite suite, int rounds)
{
    List<(double Milliseconds, long Bytes)> cold = [],
        body = [],
        rename = [],
        type = [];

    // The first round only warms up.
    for (var round = 0; round <= rounds; round++)
    {
        var project = Run(suite.Open(), cold);
        Expect(project.Driver, ".StoryTestMethod(", suite.Stories * 2);
        project = Run(project.Edit("GetByText(\"Save", "GetByText(\"Send"), body);
        project = Run(project.Edit("calls OnClick", "was renamed"), rename);
        project = Run(project.Edit("static Meta<", "class Helper; static Meta<"), type);
        Expect(project.Driver, "_was_renamed()", 1);
    }

    var (time, bytes) = Median(cold);
    return $"{time:F0} ms | {bytes / 1e6:F0} MB | {Share(body)} | {Share(rename)} | {Share(type)}";

    string Share(List<(double, long)> runs) =>
        $"{Median(runs).Milliseconds:F1} ms ({Median(runs).Milliseconds / time:P1})";
}

static (double Milliseconds, long Bytes) Median(List<(double, long)> runs) =>
    runs.Skip(1).Order().ElementAt((runs.Count - 1) / 2);

static OpenProject Run(OpenProject project, List<(double, long)> runs)
{
    GC.Collect();
    var (start, allocated) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
    var driver = project.Driver.RunGenerators(project.Compilation);
    runs.Add((Stopwatch.GetElapsedTime(start).TotalMilliseconds, GC.GetAllocatedBytesForCurrentThread() - allocated));
    return project with { Driver = driver };
}

static void Expect(GeneratorDriver driver, string code, int count)
{
    var found = driver
        .GetRunResult()
        .Results.SelectMany(result => result.GeneratedSources)
        .Sum(source => source.SourceText.ToString().AsSpan().Count(code));
    if (found != count)
    {
        throw new InvalidOperationException($"Expected {count} of {code} in the generated code, and found {found}.");
    }
}
