using System.Reflection;
using System.Text.RegularExpressions;

namespace StoryGen.Architecture.Tests;

[TestClass]
public sealed partial class AssemblyTests
{
    /// <summary>In characters, without spaces and comments.</summary>
    private const int CoreBudget = 339_500;

    private static readonly string[] OwnLibraries = ["Microsoft.Playwright", "RichardSzalay.MockHttp"];

    [TestMethod]
    [DataRow("Core", "")]
    [DataRow("App", "Core")]
    [DataRow("Databases", "App Core")]
    [DataRow("Affected", "Core")]
    [DataRow("Report", "Core")]
    [DataRow("Testing", "Affected App Core Databases Report")]
    [DataRow("Tooling", "Affected App Core Testing")]
    [DataRow("MSTest", "Core Testing")]
    [DataRow("Workbench", "Core Testing Tooling")]
    public void An_assembly_uses_only_these_of_ours(string name, string used) =>
        Assert.AreEqual(
            used,
            string.Join(
                ' ',
                ReferencesOf($"StoryGen.{name}")
                    .Where(other => other.StartsWith("StoryGen.", StringComparison.Ordinal))
                    .Select(other => other["StoryGen.".Length..])
                    .Order()
            )
        );

    [TestMethod]
    public void The_core_needs_only_the_framework_Playwright_and_MockHttp()
    {
        string[] frameworks =
        [
            .. new[] { typeof(object), typeof(Microsoft.AspNetCore.Http.HttpContext) }.Select(type =>
                Path.GetDirectoryName(type.Assembly.Location)!
            ),
        ];

        var others = ReferencesOf("StoryGen.Core")
            .Where(name => !frameworks.Any(folder => File.Exists(Path.Join(folder, $"{name}.dll"))));

        CollectionAssert.AreEquivalent(OwnLibraries, others.Except(["Microsoft.Bcl.AsyncInterfaces"]).ToArray());
    }

    [TestMethod]
    public void The_core_stays_small()
    {
        var size = Repository
            .Files("src/Runtime", ".cs", ".js")
            .Sum(file => SpaceOrComment().Replace(Repository.Read(file), "").Length);

        Assert.IsInRange(CoreBudget / 2, CoreBudget, size, "A new feature belongs outside the core, on a seam.");
    }

    [TestMethod]
    public void The_core_has_one_ambient_state() =>
        Assert.AreEqual(
            "src/Runtime/Journal/RunScope.cs",
            Assert.ContainsSingle(
                Repository
                    .Files("src/Runtime", ".cs")
                    .Where(file => Repository.Read(file).Contains("AsyncLocal<", StringComparison.Ordinal))
            )
        );

    [TestMethod]
    public void Every_released_type_is_found_in_the_assembly_that_it_was_released_in()
    {
        var released = ((string[])["Runtime", "Testing", "Tooling", "Frameworks/MSTest"])
            .SelectMany(project =>
                Repository
                    .Read($"src/{project}/PublicAPI.Shipped.txt")
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Skip(1)
            )
            .Where(line => !line.Contains("->", StringComparison.Ordinal))
            .Select(line =>
                TypeArguments()
                    .Replace(line[(line.IndexOf(']', StringComparison.Ordinal) + 1)..], list =>
                        $"`{list.Value.Split(',').Length}"
                    )
            )
            .ToList();

        Assert.Contains("StoryGen.Story`1", released);
        Assert.IsEmpty(released.Where(name => Assembly.Load("StoryGen").GetType(name) is null));
    }

    private static IEnumerable<string> ReferencesOf(string assembly) =>
        Assembly.Load(assembly).GetReferencedAssemblies().Select(reference => reference.Name!);

    [GeneratedRegex(@"^[ ]*//.*$|\s", RegexOptions.Multiline)]
    private static partial Regex SpaceOrComment();

    [GeneratedRegex("<.*>")]
    private static partial Regex TypeArguments();
}
