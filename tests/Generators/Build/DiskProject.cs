using System.Diagnostics;
using System.Security;

namespace StoryGen.Generators.Tests.Build;

/// <summary>A project in a temporary folder with an awkward name, built by the real SDK with our targets.</summary>
internal sealed class DiskProject : IDisposable
{
    public const string MSTest = """<PackageReference Include="MSTest" Version="4.5.3" />""";

    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("storygen-");

    public DiskProject()
    {
        Folder = _root.CreateSubdirectory("C# été").FullName;
        Write(
            "Forms/BoxStories.cs",
            """
            using StoryGen;

            public class Box : Microsoft.AspNetCore.Components.ComponentBase;

            [Stories]
            public partial class BoxStories
            {
                static Meta<Box> Meta => new() { Tags = ["autodocs"] };
                public static Story<Box> Empty => Meta.Story().Test("is visible", t => t.Expect(t.Canvas).ToBeVisibleAsync());
            }

            [Stories("Forms/Box")]
            public partial class MoreBoxStories
            {
                public static Story<Box> Full => BoxStories.Empty.Extend();
            }
            """
        );
    }

    public string Folder { get; }

    public string PathOf(string file) => Path.Combine(Folder, file);

    public void Write(string file, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file))!);
        File.WriteAllText(PathOf(file), text);
    }

    public void Configure(string sdk = "Microsoft.NET.Sdk.Razor", string properties = "", string items = MSTest) =>
        Write(
            "Stories.csproj",
            $"""
            <Project Sdk="{sdk}">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <NuGetAudit>false</NuGetAudit>
                <_StoryGenTasksAssembly>{Ours("StoryGen.Tasks.dll")}</_StoryGenTasksAssembly>
                {properties}
              </PropertyGroup>
              <ItemGroup>
                <FrameworkReference Include="Microsoft.AspNetCore.App" />
                <Reference Include="{string.Join(
                ';',
                "Core App Databases Affected Report Testing MSTest".Split(' ').Select(part => Ours($"StoryGen.{part}.dll"))
            )}" />
                <Reference Include="{Ours("Microsoft.Playwright.dll")}" />
                <Analyzer Include="{Ours("StoryGen.Generators.dll")};{Ours("StoryGen.Analyzers.dll")}" />
                <CompilerVisibleProperty Include="StoryGenTests" />
                {items}
              </ItemGroup>
              <Import Project="{SecurityElement.Escape(Repository.Root)}/build/StoryGen.Index.targets" />
              <Import Project="{SecurityElement.Escape(Repository.Root)}/build/StoryGen.Checks.targets" />
            </Project>
            """
        );

    public async Task<string> SucceedsAsync(params string[] arguments)
    {
        var (exitCode, output) = await DotnetAsync(arguments);
        Assert.True(exitCode == 0, output);
        return output;
    }

    public async Task FailsAsync(string code, params string[] arguments)
    {
        var (exitCode, output) = await DotnetAsync(arguments);
        Assert.True(exitCode != 0 && output.Contains($"error {code}:", StringComparison.Ordinal), output);
        Assert.Matches($@"error {code}: .* See StoryGen's docs/diagnostics\.md, under Build errors\.", output);
        Assert.Contains($"| `{code}` |", Repository.Read("docs/diagnostics.md").Split("\n## Build errors\n")[1]);
    }

    public void Dispose() => _root.Delete(recursive: true);

    private static string Ours(string file) => SecurityElement.Escape(Path.Combine(AppContext.BaseDirectory, file));

    private async Task<(int ExitCode, string Output)> DotnetAsync(string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A node that lived on would hold the task's assembly, and the pipes.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        using var process = Process.Start(start)!;
        var output = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        return (process.ExitCode, string.Concat(output));
    }
}
