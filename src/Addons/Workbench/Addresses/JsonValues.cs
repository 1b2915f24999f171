using System.Collections;
using System.Net;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using StoryGen.Tooling;

namespace StoryGen.Workbench.Addresses;

/// <summary>Objects and lists as JSON.</summary>
internal static partial class JsonValues
{
    private const int MaxLength = 20_000;

    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        MaxDepth = 16,
        PropertyNameCaseInsensitive = true,
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(), new MarkupAsText() },
    };

    private static readonly JsonSerializerOptions OneLine = new(Options) { WriteIndented = false };

    /// <summary>Null for a value that would not come back from JSON as it went in.</summary>
    public static string? TryWrite(object? value, Type type)
    {
        var isData = !type.IsAbstract || type.IsAssignableTo(typeof(IEnumerable));
        if (
            !isData
            || type.IsAssignableTo(typeof(Delegate))
            || type.IsAssignableTo(typeof(System.Linq.Expressions.Expression))
            || value is IEnumerable && !HasCount(value)
        )
        {
            return null;
        }

        try
        {
            var json = JsonSerializer.Serialize(value, type, Options);
            return
                json.Length <= MaxLength
                && JsonSerializer.Serialize(JsonSerializer.Deserialize(json, type, Options), type, Options) == json
                ? json
                : null;
        }
        catch (Exception)
        {
            // Getters and constructors are the user's, and may throw anything.
            return null;
        }
    }

    public static object? Read(string json, Type type)
    {
        try
        {
            return JsonSerializer.Deserialize(json, type, Options);
        }
        catch (Exception error)
        {
            throw new InputException($"is not JSON for a {StoryWorkspace.FormatType(type)}. {error.Message}");
        }
    }

    public static string Compact(string json)
    {
        try
        {
            return JsonSerializer.Serialize(JsonElement.Parse(json), OneLine);
        }
        catch (JsonException)
        {
            // Reading it says what is wrong.
            return json;
        }
    }

    /// <summary>
    /// A copy of a value with one part changed, by a path such as <c>.Owner.Name</c>, <c>[0]</c> or <c>[]</c>.
    /// </summary>
    public static object? With(object? value, Type type, string path, Token token)
    {
        var json = TryWrite(value, type) ?? throw new InputException("has no parts that an address can set.");
        try
        {
            var leaf = token is { IsJson: true, Text: { } text } ? JsonNode.Parse(text) : JsonValue.Create(token.Text);
            var keys = Key().Matches(path).Select(key => key.Value).ToArray();
            return string.Concat(keys) == path
                ? Read(
                    Set(JsonNode.Parse(json, new() { PropertyNameCaseInsensitive = true }), keys, leaf)!.ToJsonString(),
                    type
                )
                : throw new FormatException();
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or ArgumentException or FormatException)
        {
            throw new InputException($"has no part {path} that can be set to \"{token.Text}\".");
        }
    }

    // A lazy sequence may be a query, or have no end.
    private static bool HasCount(object value) =>
        value is ICollection
        || value
            .GetType()
            .GetInterfaces()
            .Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IReadOnlyCollection<>));

    private static JsonNode? Set(JsonNode? node, ReadOnlySpan<string> keys, JsonNode? leaf)
    {
        if (keys is not [var key, .. var rest])
        {
            return leaf;
        }

        if (key[0] == '.')
        {
            var members = node?.AsObject() ?? [];
            members[key[1..]] = Set(members[key[1..]]?.DeepClone(), rest, leaf);
            return members;
        }

        var items = node?.AsArray() ?? [];
        var index = key == "[]" ? items.Count : int.Parse(key[1..^1], provider: null);
        if (index == items.Count)
        {
            items.Add(item: null);
        }

        items[index] = Set(items[index]?.DeepClone(), rest, leaf);
        return items;
    }

    [GeneratedRegex(@"\.[^.\[]+|\[[0-9]{0,6}\]")]
    private static partial Regex Key();

    /// <summary>Nothing from an address becomes HTML.</summary>
    private sealed class MarkupAsText : JsonConverter<MarkupString>
    {
        public override MarkupString Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) => new(WebUtility.HtmlEncode(reader.GetString() ?? ""));

        public override void Write(Utf8JsonWriter writer, MarkupString value, JsonSerializerOptions options) =>
            writer.WriteStringValue(WebUtility.HtmlDecode(value.ToString()));
    }
}
