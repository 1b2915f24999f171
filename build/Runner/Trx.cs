using System.Xml.Linq;

namespace Runner;

/// <summary>The test runner's result files.</summary>
internal static class Trx
{
    public static XElement[] ResultsIn(string folder) =>
        !Directory.Exists(folder)
            ? []
            :
            [
                .. Directory
                    .EnumerateFiles(folder, "*.trx")
                    .SelectMany(file => XDocument.Load(file).Descendants())
                    .Where(element => element.Name.LocalName == "UnitTestResult"),
            ];

    public static string? Outcome(this XElement result) => result.Attribute("outcome")?.Value;
}
