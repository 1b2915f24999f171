using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace StoryGen.Generators.Tests.Harness;

/// <summary>Source in which <c>«8:Test»</c> means that STORY008 is reported on exactly <c>Test</c>.</summary>
internal static partial class Markup
{
    /// <summary>Asserts that the marked diagnostics are the only ones, and that generated code has no errors.</summary>
    public static async Task<List<Diagnostic>> CheckAsync(TestProject marked, bool compiles = true)
    {
        var plain = marked with
        {
            Files =
            [
                .. marked.Files.Select(file => (file.Path, TestProject.Text(Mark().Replace(file.Text.ToString(), "")))),
            ],
        };
        var generated = plain.Generate();
        var diagnostics = await generated.AnalyzeAsync();
        Assert.Empty(
            compiles
                ? generated.Complaints.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
                : generated.ComplaintsInGeneratedCode
        );
        foreach (var (expected, (path, text)) in marked.Files.Zip(plain.Files))
        {
            var marks = diagnostics
                .Select(diagnostic => (diagnostic.Id, At: diagnostic.Location.GetMappedLineSpan()))
                .Where(found => found.At.Path == path)
                .Select(found => (found.Id, Span: text.Lines.GetTextSpan(found.At.Span)))
                .SelectMany(found =>
                    new[]
                    {
                        (found.Span.Start, $"«{found.Id["STORY".Length..].TrimStart('0')}:"),
                        (found.Span.End, "»"),
                    }
                );
            var actual = marks
                .OrderBy(mark => mark.Item1)
                .Reverse()
                .Aggregate(text.ToString(), (source, mark) => source.Insert(mark.Item1, mark.Item2));
            Assert.True(expected.Text.ToString() == actual, $"Found:\n{actual}\n{string.Join("\n", diagnostics)}");
        }

        Assert.All(diagnostics, diagnostic =>
            Assert.Contains(plain.Files, file => file.Path == diagnostic.Location.GetMappedLineSpan().Path)
        );
        return diagnostics;
    }

    [GeneratedRegex(@"«\d+:|»")]
    private static partial Regex Mark();
}
