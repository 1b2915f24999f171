using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Runner;

/// <summary>
/// Looks for false greens: breaks the sample app in one way at a time, and sees whether its stories fail.
/// </summary>
internal static class Mutation
{
    private enum Verdict
    {
        Caught,
        Survived,

        /// <summary>The full run catches it, and the affected tests do not.</summary>
        Missed,
        Error,
    }

    /// <summary>The exit code: 0 if every mutant was caught.</summary>
    public static async Task<int> RunAsync(string[] names, bool onlyAffected)
    {
        if (names.Except(Mutants.All.Select(mutant => mutant.Name)).ToArray() is [_, ..] unknown)
        {
            Console.Error.WriteLine($"There is no mutant {string.Join(" or ", unknown)}. These exist:");
            Console.Error.WriteLine(Indented(Mutants.All.Select(mutant => mutant.Name)));
            return 2;
        }

        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var copy = new SampleCopy(stop.Token);
        try
        {
            var mutants = Mutants.All.Where(mutant => names is [] || names.Contains(mutant.Name));
            return
                await PassesUnbrokenAsync(copy)
                && (!onlyAffected || await SkipsUnbrokenAsync(copy))
                && await CatchesAllAsync(copy, mutants, onlyAffected)
                ? 0
                : 1;
        }
        catch (OperationCanceledException)
        {
            Console.WriteLine("Stopped.");
            return 1;
        }

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
        }
    }

    private static async Task<bool> PassesUnbrokenAsync(SampleCopy copy)
    {
        Console.WriteLine($"Building a copy in {copy.Root}");
        if (await copy.BuildAsync() is { } errors)
        {
            Console.WriteLine($"{errors}\nFAILED: the build");
            return false;
        }

        if (!await BrowserSetup.EnsureAsync(copy.Root))
        {
            Console.WriteLine("FAILED: installing a browser");
            return false;
        }

        var clock = Stopwatch.StartNew();
        var result = await copy.TestAsync();
        Console.WriteLine(
            result.Passed
                ? $"Without a mutant, {result.Count} tests pass ({clock.Elapsed.TotalSeconds:0} s)"
                : $"{result.Output}\nFAILED: the stories, without a mutant"
        );
        return result.Passed;
    }

    /// <summary>A run that skipped nothing would catch every mutant, and prove nothing.</summary>
    private static async Task<bool> SkipsUnbrokenAsync(SampleCopy copy)
    {
        if (await copy.CommitAsync() is { } errors)
        {
            Console.WriteLine($"{errors}\nFAILED: committing the copy");
            return false;
        }

        var result = await copy.TestAffectedAsync();
        var skips = result is { Succeeded: true, Unaffected: > 0 };
        Console.WriteLine(
            skips
                ? $"Without a change, {result.Unaffected} tests are skipped"
                : $"{result.Output}\nFAILED: skipping tests, without a change"
        );
        return skips;
    }

    private static async Task<bool> CatchesAllAsync(SampleCopy copy, IEnumerable<Mutant> mutants, bool onlyAffected)
    {
        var names = Enum.GetValues<Verdict>().ToDictionary(verdict => verdict, _ => new List<string>());
        foreach (var mutant in mutants)
        {
            var clock = Stopwatch.StartNew();
            var (verdict, details) = await TryAsync(copy, mutant, onlyAffected);
            names[verdict].Add(mutant.Name);
            Console.WriteLine(
                $"{verdict.ToString().PadRight(9)}{mutant.Name} ({clock.Elapsed.TotalSeconds:0} s)\n{Indented(details)}"
            );
        }

        Console.WriteLine(
            $"{names[Verdict.Caught].Count} caught, {Listed(Verdict.Survived, "survived")}, "
                + $"{(onlyAffected ? Listed(Verdict.Missed, "missed") + ", " : "")}{Listed(Verdict.Error, "in error")}"
        );
        return names[Verdict.Survived] is [] && names[Verdict.Missed] is [] && names[Verdict.Error] is [];

        string Listed(Verdict verdict, string word) =>
            $"{names[verdict].Count} {word}{(names[verdict] is [] ? "" : $" ({string.Join(' ', names[verdict])})")}";
    }

    private static async Task<(Verdict, IEnumerable<string>)> TryAsync(
        SampleCopy copy,
        Mutant mutant,
        bool onlyAffected
    )
    {
        if (copy.Read(mutant) is not { } source || mutant.ApplyTo(source) is not { } broken)
        {
            return (Verdict.Error, [$"{mutant.File} must hold this exactly once: {mutant.Text}"]);
        }

        try
        {
            copy.Write(mutant, broken);
            if (await copy.RebuildAsync(mutant) is { } errors)
            {
                return (Verdict.Error, ["It does not compile.", .. errors.Split('\n')]);
            }

            var first = await (
                onlyAffected
                    ? copy.TestAffectedAsync()
                    : copy.TestAsync("--filter", $"FullyQualifiedName~.{mutant.Component}Stories")
            );
            string[] counts = onlyAffected ? [$"{first.Count} tests ran, and {first.Unaffected} were skipped"] : [];
            return (first.Failures is [] ? await copy.TestAsync() : first) switch
            {
                { Failures: [_, ..] failures } => (
                    onlyAffected && first.Failures is [] ? Verdict.Missed : Verdict.Caught,
                    [.. counts, .. failures]
                ),
                { Passed: true } => (
                    Verdict.Survived,
                    [
                        $"{mutant.File}: {mutant.Text.Trim()} → "
                            + $"{(mutant.Replacement is "" ? "nothing" : mutant.Replacement.ReplaceLineEndings(" ").Trim())}",
                    ]
                ),

                // A crash or a hang may have any cause.
                var other => (
                    Verdict.Error,
                    ["The run failed, but no test did.", .. other.Output.Split('\n').TakeLast(20)]
                ),
            };
        }
        finally
        {
            copy.Write(mutant, source);
        }
    }

    private static string Indented(IEnumerable<string> lines) =>
        string.Join(Environment.NewLine, lines.Select(line => "    " + line.TrimEnd()));
}
