using System.Xml.Linq;

namespace Runner;

/// <summary>One run of the stories. Each failure is a test's name with the gist of its message.</summary>
internal sealed record SuiteResult(bool Succeeded, int Count, IReadOnlyList<string> Failures, string Output)
{
    /// <summary>How many tests STORYGEN_CHANGED skipped.</summary>
    public int Unaffected { get; private init; }

    public bool Passed => Succeeded && Count > 0 && Failures.Count == 0;

    public static SuiteResult From(bool succeeded, string output, string folder)
    {
        var all = Trx.ResultsIn(folder);
        XElement[] results = [.. all.Where(result => result.Outcome() != "NotExecuted")];
        return new(
            succeeded,
            results.Length,
            [.. results.Where(result => result.Outcome() != "Passed").Select(Describe).Order(StringComparer.Ordinal)],
            output
        )
        {
            Unaffected = all.Except(results)
                .Count(result => result.Value.Contains("Not affected:", StringComparison.Ordinal)),
        };
    }

    private static string Describe(XElement result)
    {
        var lines = result
            .Descendants()
            .FirstOrDefault(element => element.Name.LocalName == "Message")
            ?.Value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

        // The first lines only repeat the name.
        var message = lines?.FirstOrDefault(line =>
            !line.EndsWith("threw exception:", StringComparison.Ordinal)
            && !line.Contains("StoryFailedException", StringComparison.Ordinal)
        )
            ?? "";
        return $"{result.Attribute("testName")?.Value}: {(message.Length > 160 ? message[..160] + "…" : message)}";
    }
}
