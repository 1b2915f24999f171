using System.Text.RegularExpressions;

namespace StoryGen.Workbench.Addresses;

/// <summary>
/// A value in an address, before its type is known. Besides Storybook's forms there are <c>!json(…)</c>, and escapes
/// for any text.
/// </summary>
/// <param name="Text">Null for <c>!null</c> and <c>!undefined</c>.</param>
/// <param name="IsJson">Whether the text is JSON rather than a string's content.</param>
internal sealed partial record Token(string? Text, bool IsJson = false)
{
    public const string Null = "!null";

    public static Token Parse(string token)
    {
        var call = Call().Match(token);
        var inner = Uri.UnescapeDataString(call.Groups["inner"].Value);
        return (token, call.Groups["name"].Value) switch
        {
            (Null or "!undefined", _) => new(Text: null),
            ("!true" or "!false", _) => new(token[1..], IsJson: true),
            (_, "json") => new(inner, IsJson: true),
            (_, "hex") => new("#" + inner),
            (_, "date") => new(inner),
            (_, "rgb" or "rgba" or "hsl" or "hsla") => new(token[1..]),
            _ => new(Uri.UnescapeDataString(token)),
        };
    }

    public static string Escape(string text) => Special().Replace(text, found => $"%{(int)found.Value[0]:X2}");

    [GeneratedRegex(@"^!(?<name>[a-z]+)\((?<inner>.*)\)\z", RegexOptions.Singleline)]
    private static partial Regex Call();

    [GeneratedRegex("^!|[%;]")]
    private static partial Regex Special();
}
