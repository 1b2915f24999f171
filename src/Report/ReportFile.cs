using System.Security.Cryptography;
using System.Text.Json.Serialization;

namespace StoryGen.Report;

/// <summary>
/// Writes a report as one HTML file that needs nothing else. Its script shows every block of data in the document, so
/// files that are joined end to end are one report. All of it is ASCII, which no shell damages while joining.
/// </summary>
internal sealed class ReportFile(TextWriter html, long room)
{
    private const long MaxFileBytes = 25_000_000;
    private const long MaxTotalBytes = 100_000_000;

    private static readonly string[] Scripts =
    [
        "report-data.js",
        "report-dom.js",
        "report-tree.js",
        "report-accessibility.js",
        "report-comparison.js",
        "report-test.js",
        "report-page.js",
    ];

    // The default encoder escapes "<", so no text can end the script element around it.
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    private readonly HashSet<string> _written = [];

    public static async Task WriteAsync(string path, ReportedRun run, long room = MaxTotalBytes)
    {
        var draft = $"{path}.{Environment.ProcessId}.tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            await using (var html = File.CreateText(draft))
            {
                await new ReportFile(html, room).WriteAsync(run);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static string ReadAsset(string name) => EmbeddedFiles.ReadText(typeof(ReportFile).Assembly, name);

    private async Task WriteAsync(ReportedRun run)
    {
        await html.WriteAsync(
            ReadAsset("report.html")
                .Replace("/* styles */", ReadAsset("report.css"), StringComparison.Ordinal)
                .Replace("/* scripts */", string.Concat(Scripts.Select(ReadAsset)), StringComparison.Ordinal)
        );

        // Smallest first, so that when room runs out it is the traces that are left out, and not the addons' results.
        Dictionary<string, string?> hashes = [];
        foreach (
            var file in run
                .Tests.SelectMany(test => test.Files)
                .Select(file => file.Path)
                .Distinct()
                .Where(File.Exists)
                .OrderBy(path => new FileInfo(path).Length)
        )
        {
            hashes[file] = await EmbedAsync(file);
        }

        var tests = run.Tests.Select(test =>
            test with
            {
                Files = [.. test.Files.Select(file => file with { Hash = hashes.GetValueOrDefault(file.Path) })],
            }
        );
        await html.WriteLineAsync(
            $"""<script type="application/json" data-run>{JsonSerializer.Serialize(run with { Tests = [.. tests] }, Json)}</script>"""
        );
    }

    private async Task<string?> EmbedAsync(string path)
    {
        if (new FileInfo(path).Length > Math.Min(MaxFileBytes, room))
        {
            return null;
        }

        var content = await File.ReadAllBytesAsync(path);
        var hash = Convert.ToHexStringLower(SHA256.HashData(content), 0, 16);
        if (_written.Add(hash))
        {
            room -= content.Length;
            await html.WriteLineAsync(
                $"""<script type="text/plain" id="file-{hash}">{Convert.ToBase64String(content)}</script>"""
            );
        }

        return hash;
    }
}
