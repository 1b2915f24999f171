using System.Diagnostics;
using System.Text;

namespace StoryGen.Package.Tests;

/// <summary>A finished run of a program.</summary>
internal sealed record Command(string Line, int ExitCode, string Output)
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(10);

    // What the outer build, test run and CI job set for themselves, and what only a POSIX shell sets.
    private static readonly string[] ForeignPrefixes =
    [
        "MSBUILD",
        "VSTEST_",
        "TESTINGPLATFORM_",
        "STORYGEN_",
        "PLAYWRIGHT_SERVICE_",
        "PW_INTERNAL_",
        "PWD",
    ];

    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>Runs <c>dotnet</c>.</summary>
    public static Task<Command> RunAsync(
        string folder,
        string[] arguments,
        IEnumerable<(string Name, string Value)> variables
    ) => Start(folder, [Dotnet, .. arguments], variables).Ended;

    public static (int Id, Task<Command> Ended) Start(
        string folder,
        string[] line,
        IEnumerable<(string Name, string Value)> variables
    )
    {
        var start = new ProcessStartInfo(line[0], line[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var name in start.Environment.Keys.Where(IsForeign).ToList())
        {
            start.Environment.Remove(name);
        }

        // A node that stayed would hold the workspace's files open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1";
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        var process = Process.Start(start)!;
        return (process.Id, WaitAsync(process, string.Join(' ', line)));
    }

    public Command Succeeded()
    {
        Assert.AreEqual(0, ExitCode, ToString());
        return this;
    }

    public override string ToString() => $"{Line} ended with {ExitCode}:{Environment.NewLine}{Output}";

    private static async Task<Command> WaitAsync(Process started, string line)
    {
        using var process = started;
        using var deadline = new CancellationTokenSource(TimeLimit);
        await using var stop = deadline.Token.Register(() => process.Kill(entireProcessTree: true));
        var output = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        return new(line, process.ExitCode, string.Concat(output));
    }

    private static bool IsForeign(string name) =>
        name != "STORYGEN_BROWSER"
        && ForeignPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
}
