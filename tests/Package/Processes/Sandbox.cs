namespace StoryGen.Package.Tests;

/// <summary>
/// A home and a temporary folder for the programs that one test starts, and an account of their processes.
/// </summary>
internal sealed class Sandbox : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly string RealHome = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    // Not in the workspace: Chrome makes socket paths of it, whose length is limited.
    private readonly string _root = Directory.CreateTempSubdirectory("storygen é ").FullName;
    private readonly HashSet<(int Id, string Start)> _known = [];

    public string Home => Folder("home");

    public string Temp => Folder("tmp");

    /// <summary>
    /// Those that were started here, and their descendants. An orphan is known by its variables, or from an earlier
    /// look.
    /// </summary>
    public IReadOnlyList<LinuxProcess> Processes
    {
        get
        {
            var all = LinuxProcess.All().ToList();
            var ours = all.FindAll(process =>
                _known.Contains((process.Id, process.Start))
                || process.Variables.Contains($"TMPDIR={Temp}\0", StringComparison.Ordinal)
            );
            for (var next = 0; next < ours.Count; next++)
            {
                ours.AddRange(all.FindAll(process => process.Parent == ours[next].Id && !ours.Contains(process)));
                _known.Add((ours[next].Id, ours[next].Start));
            }

            return ours;
        }
    }

    /// <summary>Waits until the condition holds, and says whether it came to that.</summary>
    public static async Task<bool> EventuallyAsync(Func<bool> condition)
    {
        using var deadline = new CancellationTokenSource(Patience);
        while (!condition() && !deadline.IsCancellationRequested)
        {
            await Task.Delay(100);
        }

        return !deadline.IsCancellationRequested;
    }

    public string Folder(string name) => Directory.CreateDirectory(Path.Join(_root, name)).FullName;

    /// <summary>Starts a program as a shell does: as the leader of a process group, which heeds Ctrl+C.</summary>
    public (int Id, Task<Command> Ended) Start(string[] line, params (string Name, string Value)[] variables) =>
        Command.Start(
            Workspace.PathOf(),
            ["setsid", "env", "--default-signal=INT", .. line],
            [
                ("HOME", Home),
                ("TMPDIR", Temp),
                ("DOTNET_CLI_HOME", Environment.GetEnvironmentVariable("DOTNET_CLI_HOME") ?? RealHome),
                (
                    "PLAYWRIGHT_BROWSERS_PATH",
                    Environment.GetEnvironmentVariable("PLAYWRIGHT_BROWSERS_PATH")
                        ?? Path.Join(RealHome, ".cache", "ms-playwright")
                ),
                // Any .NET process that is killed leaves its debugger's pipes in the temporary folder.
                ("DOTNET_EnableDiagnostics", "0"),
                .. variables,
            ]
        );

    public async Task<TestRun> TestAsync(
        StoryProject project,
        string filter,
        params (string Name, string Value)[] variables
    )
    {
        await StoryProject.BuiltAsync();
        return await TestRun.RunAsync(project.Runner, more =>
            Start([Command.Dotnet, .. project.AssemblyCommand, "--filter", filter, .. more], variables).Ended
        );
    }

    public async Task IsLeftCleanAsync()
    {
        await EventuallyAsync(() => Processes.Count == 0);

        Assert.AreEqual("", string.Join('\n', Processes.Select(process => process.CommandLine)), "Processes are left.");
        Assert.AreEqual(
            "",
            string.Join('\n', Directory.GetFileSystemEntries(Temp, "*", SearchOption.AllDirectories)),
            "Temporary files are left."
        );
    }

    public void Dispose()
    {
        while (Processes.Where(process => process.Kill()).ToList() is [_, ..])
        {
            Thread.Sleep(50);
        }

        Directory.Delete(_root, recursive: true);
    }
}
