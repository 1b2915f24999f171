using System.Globalization;
using System.Text.RegularExpressions;

namespace StoryGen.Workbench.Code;

/// <summary>Text and names as C# has to spell them.</summary>
internal static partial class CSharpNames
{
    private static readonly HashSet<string> Keywords =
    [
        .. (
            "abstract as base bool break byte case catch char checked class const continue decimal default delegate "
            + "do double else enum event explicit extern false finally fixed "
            + "float for foreach goto if implicit in int interface internal is lock long namespace new null object "
            + "operator out override params private protected public readonly "
            + "ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof "
            + "uint ulong unchecked unsafe ushort using virtual void volatile while"
        ).Split(' '),
    ];

    public static string Identifier(string name) => Keywords.Contains(name) ? "@" + name : name;

    /// <summary>A string literal on one line, in which every character can be seen.</summary>
    public static string Quote(string text) => $"\"{Special().Replace(text, found => Escape(found.Value[0]))}\"";

    /// <summary><c>OrderPage</c> as <c>Order page</c>.</summary>
    public static string Words(string name) => WordStart().Replace(name, found => " " + found.Value.ToLowerInvariant());

    public static string Escape(char letter) =>
        letter switch
        {
            '"' or '\\' or '\'' => $"\\{letter}",
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            _ => "\\u" + ((int)letter).ToString("X4", CultureInfo.InvariantCulture),
        };

    [GeneratedRegex(
        @"[""\\\p{Cc}\p{Cf}\p{Z}-[ ]]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex Special();

    [GeneratedRegex("(?<=[a-z0-9])[A-Z]")]
    private static partial Regex WordStart();
}
