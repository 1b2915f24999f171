using System.Text.RegularExpressions;

namespace StoryGen.Suite.Benchmarks;

internal abstract class Peer(string key, string name)
{
    public string Key => key;

    public string Name => name;

    /// <summary>Generates and builds the suite. None of this is measured.</summary>
    public abstract Task PrepareAsync(Workspace workspace, Suite suite);

    public async Task<Measurement> RunAsync(Workspace workspace, Suite suite)
    {
        var measured = await MeasureAsync(workspace, suite);
        return Regex.IsMatch(measured.Output, AllPassed(suite.Stories))
            ? measured
            : throw new InvalidOperationException($"{name} did not pass exactly {suite.Stories} tests:\n{measured.Output}");
    }

    protected abstract Task<Measurement> MeasureAsync(Workspace workspace, Suite suite);

    protected abstract string AllPassed(int count);
}

/// <summary>A peer whose suite is an MSTest project beside the shared component library.</summary>
internal abstract class DotnetPeer(string key, string name, string template) : Peer(key, name)
{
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

    protected override Task<Measurement> MeasureAsync(Workspace workspace, Suite suite) => Command.RunAsync(workspace.PathOf(FolderName(suite)), "dotnet", "test", "--no-build");

    protected override string AllPassed(int count) => $@"Failed:\s+0, Passed:\s+{count}, Skipped:\s+0,";
}
