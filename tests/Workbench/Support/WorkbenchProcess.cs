using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace WorkbenchSpecs;

/// <summary>The fixture project, started as <c>dotnet run</c> starts it.</summary>
internal sealed partial class WorkbenchProcess : IAsyncDisposable
{
    /// <summary>What a real revision affects would depend on the state of this checkout.</summary>
    public const string NoRevision = "-none";

    private static readonly Lazy<Task<WorkbenchProcess>> SharedOne = new(() => StartAsync());

    private readonly Process _process;
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("storygen-workbench-specs-");

    private WorkbenchProcess(string[] arguments)
    {
        _process = Process.Start(
            new ProcessStartInfo(
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                [Fixture, .. arguments]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,

                // A process that is killed leaves its temporary files, so they go where this one can delete them.
                Environment =
                {
                    ["FIXTURE_BASELINES"] = Baselines,
                    ["TMPDIR"] = _scratch.FullName,
                    ["TMP"] = _scratch.FullName,
                    ["STORYGEN_CHANGED"] = NoRevision,
                },
            }
        )!;
    }

    /// <summary>For the tests that neither count results nor write baselines.</summary>
    public static Task<WorkbenchProcess> Shared => SharedOne.Value;

    public Uri Address { get; private set; } = null!;

    public string Baselines => Path.Join(_scratch.FullName, "baselines");

    private static string Fixture =>
        typeof(WorkbenchProcess)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == "Fixture")
            .Value!;

    public static string FixtureFile(string name) => Path.GetFullPath(Path.Join(Fixture, "..", "..", "..", "..", name));

    public static async Task<WorkbenchProcess> StartAsync(int port = 0)
    {
        var workbench = new WorkbenchProcess(["workbench", "--urls", $"http://127.0.0.1:{port}"]);
        var line = await workbench._process.StandardOutput.ReadLineAsync()
            ?? await workbench._process.StandardError.ReadToEndAsync();
        Assert.MatchesRegex(Announcement(), line);

        // By this name, the workbench is on another site than the stories, as it is for a person.
        workbench.Address = new($"http://localhost:{Announcement().Match(line).Groups["port"]}/");
        _ = workbench._process.StandardOutput.ReadToEndAsync();
        _ = workbench._process.StandardError.ReadToEndAsync();
        return workbench;
    }

    public static async Task<(int ExitCode, string Output)> RunToEndAsync(params string[] arguments)
    {
        await using var run = new WorkbenchProcess(arguments);
        var output = await Task.WhenAll(
            run._process.StandardOutput.ReadToEndAsync(),
            run._process.StandardError.ReadToEndAsync()
        );
        await run._process.WaitForExitAsync();
        return (run._process.ExitCode, string.Concat(output));
    }

    public static async Task StopSharedAsync() =>
        await (SharedOne.IsValueCreated ? (await Shared).DisposeAsync() : default);

    public async ValueTask DisposeAsync()
    {
        _process.Kill(entireProcessTree: true);
        await _process.WaitForExitAsync();
        _process.Dispose();
        _scratch.Delete(recursive: true);
    }

    [GeneratedRegex(@"^The workbench is at http://127\.0\.0\.1:(?<port>\d+)/")]
    private static partial Regex Announcement();
}
