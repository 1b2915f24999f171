using System.Diagnostics;

namespace Runner;

/// <summary>
/// Counts results from the test runner's own files. A step that fails outside any test counts as one failure.
/// </summary>
internal sealed class Totals
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly List<string> _times = [];
    private int _passed;
    private int _failed;

    public bool Succeeded => _failed == 0 && _passed > 0;

    public bool Require(bool succeeded, string step)
    {
        if (!succeeded)
        {
            Console.WriteLine($"FAILED: {step}");
            _failed++;
        }

        return succeeded;
    }

    public async Task TestAsync(string project, params string[] settings)
    {
        var folder = Solution.FreshFolder(Path.Join("results", Path.GetFileNameWithoutExtension(project)));
        var start = Stopwatch.GetTimestamp();
        var succeeded = await Shell.DotnetAsync([
            "test",
            project,
            "-c",
            "Release",
            "--no-build",
            "--logger",
            "trx",
            "--results-directory",
            folder,
            .. settings,
        ]);
        var results = Trx.ResultsIn(folder);
        var failed = results.Count(result => result.Outcome() is not ("Passed" or "NotExecuted"));
        _passed += results.Count(result => result.Outcome() == "Passed");
        _failed += failed;
        _times.Add($"{Since(start)}  {Path.GetFileNameWithoutExtension(project)}, " + $"{results.Length} tests");
        Require(failed > 0 || (succeeded && results.Length > 0), $"{project} ran no test, or failed outside its tests");
    }

    public void PrintTimes()
    {
        _times.ForEach(Console.WriteLine);
        Console.WriteLine($"{Since(_start)}  in all, with the builds");
    }

    public override string ToString() => $"{_passed} passed, {_failed} failed";

    private static string Since(long start) => $"{Stopwatch.GetElapsedTime(start).TotalSeconds:0} s".PadLeft(8);
}
