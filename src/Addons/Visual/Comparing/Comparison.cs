using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace StoryGen.Visual;

internal enum ComparisonStatus
{
    Matched,
    Updated,
    Missing,
    Changed,
    Resized,
    Unreadable,
    Unstable,
}

/// <summary>The content of a .comparison.json, which docs/visual-tests.md describes.</summary>
internal sealed record Comparison(
    string Kind,
    string? Name,
    ComparisonStatus Status,
    string Message,
    string BaselinePath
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

    public string? CandidatePath { get; init; }

    public string? Expected { get; private init; }

    public string? Actual { get; private init; }

    public string? Difference { get; private init; }

    public async Task AttachAsync(
        StoryContext t,
        int number,
        string extension,
        byte[]? expected,
        byte[] actual,
        byte[]? difference
    )
    {
        var complete = this with
        {
            Expected = await AttachAsync("expected", expected),
            Actual = await AttachAsync("actual", actual),
            Difference = await AttachAsync("difference", difference),
        };
        await t.AttachAsync($"{number}.comparison.json", JsonSerializer.SerializeToUtf8Bytes(complete, Readable));

        async Task<string?> AttachAsync(string role, byte[]? content)
        {
            var name = $"{number}.{role}.{extension}";
            await (content is null ? Task.CompletedTask : t.AttachAsync(name, content));
            return content is null ? null : name;
        }
    }
}
