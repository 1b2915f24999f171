using System.Collections;
using System.Text.Encodings.Web;

namespace StoryGen.Text;

/// <summary>Values as they appear in failure messages: short, and the same in every culture.</summary>
internal static class ValueText
{
    private const int MaxDepth = 3;
    private const int MaxItems = 12;
    private const int MaxTextLength = 400;

    private static readonly JavaScriptEncoder Readable = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
    private static readonly JsonSerializerOptions ReadableJson = new() { Encoder = Readable };

    public static string Of(object? value) => Of(value, depth: 0);

    public static string OfAll(IEnumerable<object?> values) => string.Join(", ", values.Select(value => Of(value)));

    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)] + "…";

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static string Of(object? value, int depth) =>
        value switch
        {
            null => "null",
            string text => Quote(text),
            char character => $"'{character}'",
            bool flag => flag ? "true" : "false",
            Enum => $"{value.GetType().Name}.{value}",
            DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString(
                "O",
                CultureInfo.InvariantCulture
            ),
            IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
            Regex pattern => $"/{pattern}/",
            Type type => $"typeof({TypeNames.Of(type)})",
            Exception error => $"{error.GetType().Name}({Quote(error.Message)})",
            INamed named => named.Name,
            Unreadable => value.ToString()!,
            CultureInfo culture => $"CultureInfo({Quote(culture.Name)})",
            _ when Members.IsScalar(value) => $"<{TypeNames.Of(value.GetType())}>",
            _ when Contents.Of(value) is { } contents => contents switch
            {
                JsonElement json => Shorten(JsonSerializer.Serialize(json, ReadableJson), MaxTextLength),
                string text => $"{TypeNames.Of(value.GetType())}({Quote(text)})",
                _ => Of(contents, depth),
            },
            _ when depth >= MaxDepth => "…",
            IDictionary map => $"{{ "
                + $"{Join(map.Keys.Cast<object>().Select(key => $"[{Of(key, depth + 1)}] = {Of(map[key], depth + 1)}"))} }}",
            IEnumerable items => $"[{Join(items.Cast<object?>().Select(item => Of(item, depth + 1)))}]",
            _ => $"{Prefix(value.GetType())}{{ "
                + $"{Join(Members.Of(value).Select(member => $"{member.Name} = {Of(member.Read(), depth + 1)}"))} }}",
        };

    // The encoder spells out unusual spaces, but not the characters that have no width.
    private static string Quote(string text) => $"\"{Spaces.Reveal(Readable.Encode(Shorten(text, MaxTextLength)))}\"";

    private static string Prefix(Type type) => TypeNames.IsAnonymous(type) ? "" : TypeNames.Of(type) + " ";

    private static string Join(IEnumerable<string> items)
    {
        try
        {
            return string.Join(", ", items.Take(MaxItems + 1).Select((item, index) => index == MaxItems ? "…" : item));
        }
        catch (Exception error)
        {
            // A lazy sequence runs the user's code, and must not replace the message with its own failure.
            return new Unreadable(error).ToString();
        }
    }
}

/// <summary>A value that messages show by its name alone.</summary>
internal interface INamed
{
    string Name { get; }
}
