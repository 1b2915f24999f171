using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace StoryGen.Package.Tests;

[TestClass]
public sealed class ContentsTests
{
    [TestMethod]
    public async Task The_package_has_the_runtime_the_compiler_parts_and_the_build_files()
    {
        await Workspace.ReadyAsync();
        using var package = OpenMainPackage();

        CollectionAssert.IsSubsetOf(
            new[]
            {
                "lib/net10.0/StoryGen.dll",
                "lib/net10.0/StoryGen.Core.dll",
                "lib/net10.0/StoryGen.Core.xml",
                "lib/net10.0/StoryGen.MSTest.dll",
                "notices/11/THIRD-PARTY-NOTICES.TXT",
                "docs/diagnostics.md",
                "tasks/StoryGen.Tasks.dll",
                "buildTransitive/StoryGen.props",
                "buildTransitive/StoryGen.targets",
                "analyzers/dotnet/cs/StoryGen.Generators.dll",
                "analyzers/dotnet/cs/StoryGen.Analyzers.dll",
                "analyzers/dotnet/cs/StoryGen.CodeFixes.dll",
                "THIRD-PARTY-NOTICES.md",
                "notices/THIRD-PARTY-NOTICES.TXT",
            },
            package.Entries.Select(entry => entry.FullName).ToList()
        );
    }

    [TestMethod]
    public async Task The_package_depends_only_on_what_users_need()
    {
        await Workspace.ReadyAsync();
        using var package = OpenMainPackage();

        CollectionAssert.AreEquivalent(
            new[]
            {
                "Microsoft.AspNetCore.Mvc.Testing",
                "Microsoft.Playwright",
                "Microsoft.Playwright.MSTest.v4",
                "MSTest.TestFramework",
                "RichardSzalay.MockHttp",
                "SQLitePCLRaw.bundle_e_sqlite3",
            },
            Manifest(package, "dependency").Select(item => (string?)item.Attribute("id")).ToList()
        );
        Assert.AreEqual(
            "Microsoft.AspNetCore.App",
            (string?)Manifest(package, "frameworkReference").Single().Attribute("name")
        );
    }

    [TestMethod]
    public async Task Every_package_has_a_readme()
    {
        await Workspace.ReadyAsync();
        foreach (var file in Directory.GetFiles(Workspace.Feed, "StoryGen*.nupkg"))
        {
            using var package = ZipFile.OpenRead(file);
            Assert.IsNotNull(package.GetEntry(Manifest(package, "readme").SingleOrDefault()?.Value ?? ""), file);
        }
    }

    [TestMethod]
    public async Task Consumers_get_the_package_under_test_and_the_others_from_the_cache()
    {
        await StoryProject.BuiltAsync();
        using var package = OpenMainPackage();
        using var packed = new MemoryStream();
        await package.GetEntry("lib/net10.0/StoryGen.Core.dll")!.Open().CopyToAsync(packed);

        Assert.IsTrue(
            packed
                .ToArray()
                .SequenceEqual(File.ReadAllBytes(Path.Join(StoryProject.Library.Output, "StoryGen.Core.dll")))
        );
        Assert.IsFalse(Directory.Exists(Workspace.PathOf("packages", "mstest")));
    }

    [TestMethod]
    public async Task The_build_writes_the_index()
    {
        await StoryProject.BuiltAsync();
        var index = JsonNode.Parse(
            File.ReadAllText(Path.Join(StoryProject.Standalone.Output, "storygen", "index.json"))
        )!;
        var entries = index["entries"]!.AsObject();
        var story = entries["assets-standalone--loaded"]!;

        Assert.AreEqual(5, (int)index["v"]!);
        CollectionAssert.AreEquivalent(
            new[] { "assets-library--loaded", "assets-standalone--loaded" },
            entries.Select(entry => entry.Key).ToList()
        );
        Assert.AreEqual("Assets/Standalone", (string?)story["title"]);
        Assert.AreEqual("./StandaloneStories.cs", (string?)story["importPath"]);
        Assert.Contains("assets", story["tags"]!.AsArray().GetValues<string>());
    }

    private static ZipArchive OpenMainPackage() =>
        ZipFile.OpenRead(Path.Join(Workspace.Feed, $"StoryGen.{Workspace.Version}.nupkg"));

    private static IEnumerable<XElement> Manifest(ZipArchive package, string element)
    {
        using var stream = package
            .Entries.Single(entry => entry.FullName.EndsWith(".nuspec", StringComparison.Ordinal))
            .Open();
        return XDocument.Load(stream).Descendants().Where(item => item.Name.LocalName == element);
    }
}
