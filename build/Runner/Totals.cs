using System.Xml.Linq;

namespace Runner;

/// <summary>Counts results from the test runner's own files. A step that fails outside any test counts as one failure.</summary>
internal sealed class Totals
{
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
        var succeeded = await Shell.DotnetAsync(["test", project, "-c", "Release", "--no-build", "--logger", "trx", "--results-directory", folder, .. settings]);
        string?[] outcomes =
        [
            .. Directory.EnumerateFiles(folder, "*.trx").SelectMany(file => XDocument.Load(file).Descendants())
                .Where(element => element.Name.LocalName == "UnitTestResult")
                .Select(result => result.Attribute("outcome")?.Value),
        ];
        var failed = outcomes.Count(outcome => outcome is not ("Passed" or "NotExecuted"));
        _passed += outcomes.Count(outcome => outcome == "Passed");
        _failed += failed;
        Require(failed > 0 || (succeeded && outcomes.Length > 0), $"{project} ran no test, or failed outside its tests");
    }

    public override string ToString() => $"{_passed} passed, {_failed} failed";
}
