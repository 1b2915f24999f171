using System.Text;
using System.Text.Json;

namespace StoryGen.Workbench.Running;

/// <summary>What the accessibility and visual addons have attached to a run.</summary>
internal sealed class AddonResults
{
    private readonly IReadOnlyDictionary<string, string> _attachments;

    public AddonResults(IReadOnlyDictionary<string, string> attachments)
    {
        _attachments = attachments;
        Failure = ReadPicture("failure.png");
        Accessibility = ReadJson<AccessibilityReport>("accessibility.json");
        Comparisons =
        [
            .. attachments
                .Keys.Where(name => name.EndsWith(".comparison.json", StringComparison.Ordinal))
                .OrderBy(name => name.Length)
                .ThenBy(name => name, StringComparer.Ordinal)
                .Select(ReadJson<Comparison>)
                .OfType<Comparison>()
                .Select(WithContent),
        ];
    }

    public Picture? Failure { get; }

    public AccessibilityReport? Accessibility { get; }

    /// <summary>The images and texts are their content here, and not the names of attachments.</summary>
    public IReadOnlyList<Comparison> Comparisons { get; }

    /// <summary>Makes the candidate the baseline. Returns what went wrong, if anything.</summary>
    public static string? Accept(Comparison comparison)
    {
        try
        {
            File.Move(comparison.CandidatePath!, comparison.BaselinePath, overwrite: true);
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return $"The baseline is unchanged. {error.Message} Run the story again for a new candidate.";
        }
    }

    private Comparison WithContent(Comparison comparison)
    {
        string? Content(string? name) =>
            comparison.IsImage ? ReadPicture(name)?.Url
            : Read(name) is { } text ? Encoding.UTF8.GetString(text)
            : null;
        return comparison with
        {
            Expected = Content(comparison.Expected),
            Actual = Content(comparison.Actual),
            Difference = Content(comparison.Difference),
        };
    }

    private Picture? ReadPicture(string? name) =>
        Read(name) is { Length: >= Picture.PngHeaderLength } png ? Picture.FromPng(png) : null;

    private T? ReadJson<T>(string name)
        where T : class
    {
        try
        {
            return Read(name) is { } json ? JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Web) : null;
        }
        catch (JsonException)
        {
            // A test's own attachment, which happens to have this name.
            return null;
        }
    }

    private byte[]? Read(string? name) =>
        name is not null && _attachments.TryGetValue(name, out var path) && File.Exists(path)
            ? File.ReadAllBytes(path)
            : null;
}
