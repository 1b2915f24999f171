using System.Diagnostics;
using System.Globalization;

namespace StoryGen.Suite.Benchmarks;

internal sealed record Measurement(double Seconds, double Megabytes, string Output);

/// <summary>Runs a whole command, and measures it from outside.</summary>
internal static class Command
{
    public static Task<Measurement> RunAsync(string folder, string program, params string[] args) =>
        RunAsync(exitCode: 0, folder, program, args);

    public static async Task<Measurement> RunAsync(int exitCode, string folder, string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["STORYGEN_BROWSER"] = Workspace.Browser;
        start.Environment["STORYBOOK_DISABLE_TELEMETRY"] =
            start.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"] =
            start.Environment["NO_COLOR"] =
                "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var exit = process.WaitForExitAsync().ContinueWith(_ => clock.Elapsed, TaskScheduler.Default);
        long peak = 0;
        while (
            await Task.WhenAny(exit, Task.Delay(TimeSpan.FromSeconds(clock.Elapsed.TotalSeconds < 5 ? 0.5 : 1))) != exit
        )
        {
            peak = Math.Max(peak, Kilobytes(process.Id));
        }

        var text = string.Concat(await output);
        return process.ExitCode == exitCode
            ? new((await exit).TotalSeconds, peak / 1024.0, text)
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', args)} failed in {folder}:\n{text[Math.Max(0, text.Length - 6000)..]}"
            );
    }

    /// <summary>
    /// The proportional set size of a process and its descendants, which counts shared pages once. Linux only.
    /// </summary>
    private static long Kilobytes(int root)
    {
        var children = (OperatingSystem.IsLinux() ? Directory.EnumerateDirectories("/proc") : [])
            .Select(folder => int.TryParse(Path.GetFileName(folder), out var id) ? id : 0)
            .Where(id => id > 0)
            .ToLookup(id => Field(id, "status", "PPid:"));
        return Total(root);

        long Total(int id) => Field(id, "smaps_rollup", "Pss:") + children[id].Sum(Total);
    }

    private static long Field(int id, string file, string name)
    {
        try
        {
            var line = File.ReadLines($"/proc/{id}/{file}")
                .FirstOrDefault(line => line.StartsWith(name, StringComparison.Ordinal));
            return line is null ? 0 : long.Parse(line[name.Length..].TrimEnd('k', 'B'), CultureInfo.InvariantCulture);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The process has ended, or is someone else's.
            return 0;
        }
    }
}
