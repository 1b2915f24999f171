// Times a whole suite against the same suite under STORYGEN_CHANGED, after an edit to one leaf component.
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using StoryGen.Affected.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (
    args.Length > 2
    || !int.TryParse(args.ElementAtOrDefault(0) ?? "5000", out var stories)
    || stories < 1
    || stories % Library.StoriesInGroup != 0
    || !int.TryParse(args.ElementAtOrDefault(1) ?? "3", out var rounds)
    || rounds < 1
)
{
    Console.Error.WriteLine(
        $"dotnet run -c Release --project benchmarks/Affected -- [STORIES, a multiple of {Library.StoriesInGroup}: "
            + "5000] [ROUNDS: 3]"
    );
    return 2;
}

var folder = Directory.CreateTempSubdirectory("storygen-affected-").FullName;
try
{
    var library = new Library(folder, stories);
    library.Write();
    await RunAsync("git", ["init"]);
    await RunAsync("git", ["add", "--all"]);
    await RunAsync(
        "git",
        [
            "-c",
            "user.name=Benchmark",
            "-c",
            "user.email=benchmark@example.com",
            "-c",
            "commit.gpgSign=false",
            "commit",
            "-m",
            "Library",
        ]
    );
    library.EditALeaf();
    await RunAsync("dotnet", ["build", Library.Stories, "-c", "Release"]);

    // Round by round, so that a slow spell of the machine hits both.
    List<(double Seconds, string Passed)> full = [],
        affected = [];
    for (var round = 1; round <= rounds; round++)
    {
        full.Add(await TestAsync(changed: ""));
        affected.Add(await TestAsync(changed: "HEAD"));
        Console.Error.WriteLine($"Round {round}: {full[^1].Seconds:0.0} s and {affected[^1].Seconds:0.0} s");
    }

    Console.WriteLine("| Run | Tests that ran | Time (s) | Of the full run |\n|---|--:|--:|--:|");
    foreach (var (name, runs) in new[] { ("Full", full), ("Affected", affected) })
    {
        Console.WriteLine($"| {name} | {runs[0].Passed} | {Median(runs):0.0} | {Median(runs) / Median(full):0%} |");
    }

    return 0;
}
finally
{
    // Git's objects are read-only, which stops Windows from deleting them.
    Array.ForEach(Directory.GetFiles(folder, "*", SearchOption.AllDirectories), file =>
        File.SetAttributes(file, FileAttributes.Normal)
    );
    Directory.Delete(folder, recursive: true);
}

async Task<(double, string)> TestAsync(string changed)
{
    var clock = Stopwatch.StartNew();
    var output = await RunAsync("dotnet", ["test", Library.Stories, "-c", "Release", "--no-build"], changed);
    return (clock.Elapsed.TotalSeconds, Regex.Match(output, @"Passed:\s+(\d+)").Groups[1].Value);
}

async Task<string> RunAsync(string program, string[] arguments, string changed = "")
{
    using var process = Process.Start(
        new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["STORYGEN_CHANGED"] = changed, ["DOTNET_CLI_UI_LANGUAGE"] = "en" },
        }
    )!;
    var output = string.Concat(
        await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync())
    );
    await process.WaitForExitAsync();
    return process.ExitCode == 0
        ? output
        : throw new InvalidOperationException(
            $"{program} {string.Join(' ', arguments)} failed:\n{output[Math.Max(0, output.Length - 4000)..]}"
        );
}

static double Median(List<(double Seconds, string Passed)> runs)
{
    double[] sorted = [.. runs.Select(run => run.Seconds).Order()];
    return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
}
