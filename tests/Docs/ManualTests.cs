using System.Reflection;

[assembly: Parallelize]

namespace StoryGen.Docs.Tests;

[TestClass]
public sealed class ManualTests
{
    // Its samples are wrong on purpose, and the analyzers' tests compile them.
    private const string Diagnostics = "docs/diagnostics.md";
    private const string FromThisFile = "<!-- from: tests/Docs/ManualTests.cs -->\n";

    private static readonly string Root = typeof(ManualTests)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(data => data.Key == "RepositoryRoot")
        .Value!;

    private static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Root, "*.md")
            .Concat(
                Directory
                    .GetDirectories(Root, "docs")
                    .SelectMany(docs => Directory.GetFiles(docs, "*.md", SearchOption.AllDirectories))
            )
            .Select(file => Path.GetRelativePath(Root, file).Replace('\\', '/'));

    [TestMethod]
    public void Samples_come_from_compiled_code() =>
        AssertNone(Pages.Except([Diagnostics]).SelectMany(page => ManualPage.Read(Root, page).SampleProblems()));

    [TestMethod]
    public void Relative_links_lead_somewhere() =>
        AssertNone(Pages.SelectMany(page => ManualPage.Read(Root, page).LinkProblems()));

    [TestMethod]
    [DataRow("```csharp\n[TestClass]\n```", "docs/page.md:1: Name the sample's")]
    [DataRow("- item\n\n  ```razor\n  <p />\n  ```", "docs/page.md:3: Name the sample's")]
    [DataRow("<!-- from: Gone.cs -->\n```cs\n[TestClass]\n```", "There is no Gone.cs")]
    [DataRow(FromThisFile + "```csharp\n[TestClass]\n{\n```", "at its line 2: {")]
    [DataRow("[a](gone.md)", "leads to no file")]
    [DataRow("| a |\n|---|\n| ![a](gone.png) |", "leads to no file")]
    [DataRow("# One\n[a](#two)", "leads to no heading")]
    public void A_wrong_page_is_reported(string text, string problem) =>
        Assert.Contains(problem, Assert.ContainsSingle(ProblemsOf(text)));

    [TestMethod]
    [DataRow(FromThisFile + "```csharp\n    [TestClass]\npublic sealed class ManualTests\n```")]
    [DataRow("## `Bind()` and forms\n[a](#bind-and-forms) [b](https://example.com/) `[c](gone.md)`")]
    public void A_right_page_passes(string text) => AssertNone(ProblemsOf(text));

    private static IEnumerable<string> ProblemsOf(string text)
    {
        var page = new ManualPage(Root, "docs/page.md", text);
        return page.SampleProblems().Concat(page.LinkProblems());
    }

    private static void AssertNone(IEnumerable<string> problems)
    {
        if (string.Join(Environment.NewLine, problems) is { Length: > 0 } text)
        {
            Assert.Fail(Environment.NewLine + text);
        }
    }
}
