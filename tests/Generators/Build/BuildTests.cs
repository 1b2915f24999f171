using System.Text.Json.Nodes;

namespace StoryGen.Generators.Tests.Build;

public sealed class BuildTests : IDisposable
{
    private const string Index = "bin/Debug/net10.0/storygen/index.json";

    private readonly DiskProject _project = new();

    [Fact]
    public async Task The_index_is_written_kept_updated_published_and_cleaned()
    {
        _project.Configure(properties: "<StoryGenTests>false</StoryGenTests>", items: "");
        await _project.SucceedsAsync("build");
        var index = JsonNode.Parse(File.ReadAllText(_project.PathOf(Index)))!;
        Assert.Equal(5, (int)index["v"]!);
        Assert.Equal(
            ["forms-box--docs", "forms-box--empty", "forms-box--empty:is-visible", "forms-box--full"],
            index["entries"]!.AsObject().Select(entry => entry.Key)
        );
        Assert.Equal("./Forms/BoxStories.cs", (string?)index["entries"]!["forms-box--empty"]!["importPath"]);

        var written = File.GetLastWriteTimeUtc(_project.PathOf(Index));
        await _project.SucceedsAsync("publish", "--no-restore", "-c", "Debug");
        Assert.Equal(written, File.GetLastWriteTimeUtc(_project.PathOf(Index)));
        Assert.Equal(
            File.ReadAllText(_project.PathOf(Index)),
            File.ReadAllText(_project.PathOf("bin/Debug/net10.0/publish/storygen/index.json"))
        );

        _project.Write("Forms/BoxStories.cs", "");
        await _project.SucceedsAsync("build", "--no-restore");
        Assert.Empty(JsonNode.Parse(File.ReadAllText(_project.PathOf(Index)))!["entries"]!.AsObject());

        await _project.SucceedsAsync("clean");
        Assert.False(File.Exists(_project.PathOf(Index)));
    }

    [Theory]
    [InlineData("VSTest", "")]
    [InlineData(
        "Microsoft.Testing.Platform",
        "<EnableMSTestRunner>true</EnableMSTestRunner><OutputType>Exe</OutputType><MSTestParallelizeScope>ClassLevel</MSTestParallelizeScope>"
    )]
    public async Task Tests_can_be_filtered_by_story_id(string runner, string properties)
    {
        _project.Configure(properties: properties);
        _project.Write("global.json", $$"""{ "test": { "runner": "{{runner}}" } }""");

        var output = await _project.SucceedsAsync(
            "test",
            "--list-tests",
            "--filter",
            "StoryId=forms-box--empty:is-visible"
        );

        Assert.Equal(
            ["Forms/Box > Empty > is visible"],
            output
                .Split('\n')
                .Select(line => line.Trim())
                .Where(line => line.StartsWith("Forms/Box", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("STORY201", "Microsoft.NET.Sdk", "", DiskProject.MSTest)]
    [InlineData("STORY203", "Microsoft.NET.Sdk.Razor", "<LangVersion>13</LangVersion>", "")]
    [InlineData("STORY204", "Microsoft.NET.Sdk.Razor", "", "")]
    [InlineData(
        "STORY204",
        "Microsoft.NET.Sdk.Razor",
        "",
        """<PackageReference Include="MSTest.TestAdapter" Version="3.11.1" />"""
    )]
    [InlineData(
        "STORY204",
        "Microsoft.NET.Sdk.Razor",
        "",
        """<PackageReference Include="MSTest.TestAdapter" Version="4.5.3" />"""
    )]
    [InlineData(
        "STORY204",
        "Microsoft.NET.Sdk.Razor",
        "<IsTestProject>true</IsTestProject>",
        """<PackageReference Include="MSTest.TestAdapter" Version="4.0.1" /><PackageReference Include="MSTest.TestFramework" Version="4.5.3" />"""
    )]
    public Task A_set_up_that_cannot_work_is_refused(string code, string sdk, string properties, string items)
    {
        _project.Configure(sdk, properties, items);
        return _project.FailsAsync(code, "build");
    }

    [Fact]
    public Task An_old_framework_is_refused()
    {
        _project.Configure(properties: "<TargetFramework>net9.0</TargetFramework>");

        // Only the check runs, as a build would first download .NET 9's reference packs.
        return _project.FailsAsync("STORY202", "msbuild", "-t:_StoryGenCheckCompiler");
    }

    [Fact]
    public Task MSTests_own_generator_is_refused()
    {
        // The check goes by the file's name, so any assembly can stand in.
        File.Copy(typeof(FactAttribute).Assembly.Location, _project.PathOf("MSTest.SourceGeneration.dll"));
        _project.Configure(items: DiskProject.MSTest + """<Analyzer Include="MSTest.SourceGeneration.dll" />""");
        return _project.FailsAsync("STORY205", "build");
    }

    [Fact]
    public Task An_index_that_cannot_be_written_is_reported()
    {
        _project.Configure(items: "");
        _project.Write("obj/Debug/net10.0/storygen", "A file in the folder's place.");
        return _project.FailsAsync("STORY206", "build");
    }

    [Fact]
    public Task A_project_without_stories_needs_neither_Razor_nor_MSTest()
    {
        _project.Configure("Microsoft.NET.Sdk", "<LangVersion>latest</LangVersion>", items: "");
        _project.Write("Forms/BoxStories.cs", "");
        return _project.SucceedsAsync("build");
    }

    public void Dispose() => _project.Dispose();
}
