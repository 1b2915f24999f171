using System.Text.RegularExpressions;

namespace StoryGen.Suite.Benchmarks;

internal abstract class Peer(string key, string name)
{
    /// <summary>The first is the one that the others are compared with.</summary>
    public static IReadOnlyList<Peer> All { get; } =
    [
        new StoryGenPeer("storygen", "StoryGen", "StoryGen", withBuild: false),
        new TestingPlatformPeer(),
        new StoryGenPeer("build", "StoryGen with its build", "StoryGen", withBuild: true),
        new LibraryPeer("mud8", "MudBlazor", "MudBlazor", "8.15.0"),
        new LibraryPeer("mud9", "MudBlazor", "MudBlazor", "9.14.0"),
        new LibraryPeer("fluent", "Fluent UI", "FluentUI", "5.1.0"),
        new LibraryPeer("radzen", "Radzen", "Radzen", "13.1.1"),
        new LibraryPeer("module", "StoryGen with a JS module", "Module"),
        new StaticPeer(),
        new FailingPeer(),
        new WithAppPeer("app", "StoryGen with App", "App"),
        new InAppPeer("inapp", "StoryGen with InApp", "App", isOnServer: true),
        new InAppPeer("wasm", "StoryGen with InApp, in WebAssembly", "BrowserApp", isOnServer: false),
        new StorybookPeer(),
        new PageTestPeer(),
        new BunitPeer(),
    ];

    public string Key => key;

    public string Name => name;

    /// <summary>Generates and builds the suite. None of this is measured.</summary>
    public abstract Task PrepareAsync(Workspace workspace, Suite suite);

    public async Task<Measurement> RunAsync(Workspace workspace, Suite suite)
    {
        var measured = await MeasureAsync(workspace, suite);
        return Regex.IsMatch(measured.Output, Totals(suite.Stories))
            ? measured
            : throw new InvalidOperationException(
                $"{name} did not end exactly {suite.Stories} tests as it should:\n{measured.Output}"
            );
    }

    protected abstract Task<Measurement> MeasureAsync(Workspace workspace, Suite suite);

    protected abstract string Totals(int count);
}

/// <summary>A peer whose suite is an MSTest project beside the shared component library.</summary>
internal abstract class DotnetPeer(string key, string name, string template) : Peer(key, name)
{
    protected virtual int ExitCode => 0;

    public override async Task PrepareAsync(Workspace workspace, Suite suite)
    {
        workspace.Copy("Components");
        var folder = workspace.Copy(template, FolderName(suite));
        foreach (var (file, stories) in suite.Files)
        {
            Workspace.Write(Path.Join(folder, $"Counter{file}.cs"), Source(file, stories, suite.Clicks));
        }

        await Command.RunAsync(folder, "dotnet", "build");
    }

    protected string FolderName(Suite suite) => $"{Key}-{suite.Key}";

    protected abstract string Source(int file, int[] stories, bool clicks);

    protected override Task<Measurement> MeasureAsync(Workspace workspace, Suite suite) =>
        Command.RunAsync(ExitCode, workspace.PathOf(FolderName(suite)), "dotnet", "test", "--no-build");

    protected override string Totals(int count) => $@"Failed:\s+0, Passed:\s+{count}, Skipped:\s+0,";
}
