using System.Text.RegularExpressions;

namespace StoryGen.Package.Tests;

[TestClass]
public sealed partial class WorkbenchTests
{
    private const string Stories = """
        using Microsoft.AspNetCore.Components.Web;

        namespace Consumer;

        [Stories("Title")]
        public static partial class TitleStories
        {
            static Meta<PageTitle> Meta => new() { Args = { ChildContent = "Shop" } };

            public static Story<PageTitle> Set => Meta.Story(new() { Play = t => t.Expect(t.Page).ToHaveTitleAsync("Shop") })
                .Test("fails", _ => throw new InvalidOperationException("On purpose."));
        }
        """;

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task A_project_with_the_workbench_is_tested_as_before_and_serves_the_address_that_a_failure_prints(
        Runner runner
    )
    {
        var project = await CreateProjectAsync(runner);

        var run = await TestRun.RunAsync(project, runner, []);
        run["Title > Set"].Is("Passed");
        var hint = Hint().Match(run["Title > Set > fails"].Message);
        Assert.IsTrue(hint.Success, run["Title > Set > fails"].Message);

        await using var workbench = await RunningWorkbench.StartAsync(hint.Groups["project"].Value);
        var client = workbench.Client;

        Assert.Contains("workbench.js", await client.GetStringAsync(hint.Groups["query"].Value));
        Assert.Contains("Blazor", await client.GetStringAsync("_framework/blazor.web.js"));
        Assert.Contains("\"title--set:fails\"", await client.GetStringAsync("index.json"));
        var story = await client.GetStringAsync($"iframe.html{hint.Groups["query"].Value}");
        Assert.Contains("storybook-root", story);
        Assert.DoesNotContain("workbench", story, StringComparison.OrdinalIgnoreCase);
    }

    private static async Task<string> CreateProjectAsync(Runner runner)
    {
        await Workspace.ReadyAsync();
        var folder = Workspace.NewFolder("shop");
        await File.WriteAllTextAsync(Path.Join(folder, "TitleStories.cs"), Stories);
        await File.WriteAllTextAsync(
            Path.Join(folder, "Shop.Stories.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk.Razor">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                {(
                runner == Runner.VSTest
                    ? ""
                    : "<OutputType>Exe</OutputType><EnableMSTestRunner>true</EnableMSTestRunner>"
            )}
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="StoryGen" Version="$(StoryGenVersion)" />
                <PackageReference Include="StoryGen.Workbench" Version="$(StoryGenVersion)" />
                <PackageReference Include="MSTest" Version="$(MSTestPackageVersion)" />
              </ItemGroup>
            </Project>
            """
        );
        if (runner == Runner.TestingPlatform)
        {
            File.Copy(Workspace.PathOf(StoryProject.WebApp.Name, "global.json"), Path.Join(folder, "global.json"));
        }

        return folder;
    }

    [GeneratedRegex("""dotnet run --project "(?<project>[^"]+)" -- workbench\s+http://localhost:6006/(?<query>\S+)""")]
    private static partial Regex Hint();
}
