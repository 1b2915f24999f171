using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators.Model;
using static StoryGen.Generators.Emit.CodeWriter;
using static StoryGen.Generators.Emit.CSharp;

namespace StoryGen.Generators.Emit;

/// <summary>Emits an MSTest class with a method for each entry that has the tag <c>test</c>.</summary>
internal static class TestEmitter
{
    private const string Task = "global::System.Threading.Tasks.Task";

    private static readonly string[] TakenNames =
    [
        "TestContext",
        "Equals",
        "Finalize",
        "GetHashCode",
        "GetType",
        "MemberwiseClone",
        "ToString",
        "Dispose",
        "DisposeAsync",
    ];

    public static SourceText Emit(ClassIndex index)
    {
        var code = new CodeWriter();
        var tests = index
            .Entries.Select((entry, position) => (Entry: entry, Position: position, Name: NameOf(entry)))
            .Where(test => test.Entry.Tags.Contains("test"))
            .ToList();
        if (tests.Count == 0)
        {
            return code.Finish();
        }

        var className = ClassNameOf(index.Type);
        code.Namespace(index.Type.Namespace)
            .Line($"[{MSTest}.TestClass]")
            .Line(Hidden)
            .Line(NotCovered)
            .Open($"public sealed class {className}")
            .Line($"public {MSTest}.TestContext TestContext {{ get; set; }}");

        // All that share a name get a suffix, so that no test's name depends on the order of members.
        var uses = tests
            .Select(test => test.Name)
            .Concat(TakenNames)
            .Append(className)
            .ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        var declared = new HashSet<string>();
        foreach (var (entry, position, name) in tests)
        {
            var method = uses[name].Count() == 1 ? name : $"{name}_{Hash(entry.Id)}";
            method = declared.Add(method) ? method : $"{method}__{position}";
            code.Line()
                .Line(
                    $"[{Infrastructure}.StoryTestMethod({Literal(entry.Place.File)}, {entry.Place.Line}, DisplayName "
                        + $"= {Literal(entry.DisplayName)})]"
                )
                .Line($"[{MSTest}.TestProperty(\"StoryId\", {Literal(entry.Id)})]");
            foreach (var tag in entry.Tags.Where(tag => !string.IsNullOrWhiteSpace(tag)))
            {
                code.Line($"[{MSTest}.TestCategory({Literal(tag)})]");
            }

            code.Line($"public {Task} {Escaped(method)}() => __RunAsync({position});");
        }

        return code.Line()
            .Line($"private {Task} __RunAsync(int entry) => {Infrastructure}.StoryTestRunner.RunAsync(")
            .Line($"    {IndexEmitter.HolderOf(index.Type)},")
            .Line("    entry,")
            .Line($"    new {Infrastructure}.TestBinding(")
            .Line("        TestContext.TestResultsDirectory,")
            .Line("        TestContext.AddResultFile,")
            .Line("        line => TestContext.WriteLine(line),")
            .Line($"        reason => {MSTest}.Assert.Inconclusive(reason),")
            .Line("        TestContext.CancellationToken)")
            .Line($"    {{ Warn = text => TestContext.DisplayMessage({MSTest}.MessageLevel.Warning, text) }});")
            .Finish();
    }

    // MSTest finds only public classes, so this one cannot be nested in the stories' own.
    private static string ClassNameOf(TypeName type) =>
        type.Path.Count == 1
            ? $"{type.Name}_Tests"
            : $"{string.Join("_", type.Path.Select(part => part.Name))}_Tests_{Hash(type.FullName)}";

    private static string NameOf(Entry entry) =>
        Identifier($"{entry.Export.ExportName} {entry.Test?.Path} {entry.Test?.Row?.Index + 1} {entry.Mode}");
}
