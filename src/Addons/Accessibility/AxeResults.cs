using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace StoryGen.Accessibility;

/// <summary>The content of accessibility.json, which docs/accessibility.md describes.</summary>
internal sealed record AxeResults(
    string Engine,
    int Passes,
    IReadOnlyList<Finding> Violations,
    IReadOnlyList<Finding> Incomplete
)
{
    private static readonly JsonSerializerOptions Readable = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    [JsonPropertyOrder(-1)]
    public int Version { get; } = 1;

    [JsonPropertyOrder(-1)]
    public AccessibilityMode Mode { get; init; }

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, Readable);
}

internal sealed record Finding(
    string Rule,
    string? Impact,
    string Help,
    string HelpUrl,
    IReadOnlyList<FoundElement> Elements
);

internal sealed record FoundElement(string Selector, string Html, string Summary);
