using System.Diagnostics;
using System.Text;

namespace StoryGen.Package.Tests;

/// <summary>A finished run of <c>dotnet</c>.</summary>
internal sealed record Command(string Line, int ExitCode, string Output)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);
    private static readonly string Dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    // What the outer build, test run and CI job set for themselves.
    private static readonly string[] ForeignPrefixes = ["MSBUILD", "VSTEST_", "TESTINGPLATFORM_", "STORYGEN_", "PLAYWRIGHT_SERVICE_", "PW_INTERNAL_"];

    public static async Task<Command> RunAsync(string folder, string[] arguments, IEnumerable<(string Name, string Value)> variables)
    {
        var start = new ProcessStartInfo(Dotnet, arguments)
        {
            WorkingDirectory = folder,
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

        using var process = Process.Start(start)!;
        using var deadline = new CancellationTokenSource(Patience);
        await using var stop = deadline.Token.Register(() => process.Kill(entireProcessTree: true));
        var output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new($"dotnet {string.Join(' ', arguments)}", process.ExitCode, string.Concat(output));
    }

    public Command Succeeded()
    {
        Assert.AreEqual(0, ExitCode, ToString());
        return this;
    }

    public override string ToString() => $"{Line} ended with {ExitCode}:{Environment.NewLine}{Output}";

    private static bool IsForeign(string name) =>
        name != "STORYGEN_BROWSER" && ForeignPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
}
