using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace StoryGen.Generators.Model;

/// <summary>Storybook's rules for names, ids and tags.</summary>
internal static class StoryIds
{
    private const string Separators = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~’–—―′¿";

    private static readonly Regex CapitalisedWord = new("([^\n])([A-Z][a-z])");
    private static readonly Regex WordBoundary = new(
        "[_.-]|(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=[0-9])|(?<=[0-9])(?=[A-Za-z])"
    );
    private static readonly Regex Initial = new(@"(?<=^|\s)[a-z]");

    /// <summary><c>Size2XL</c> becomes <c>Size 2 XL</c>. Only ASCII letters and digits start words.</summary>
    public static string NameFromExport(string exportName)
    {
        var spaced = WordBoundary.Replace(CapitalisedWord.Replace(exportName, "$1 $2"), " ");
        var capitalised = Initial.Replace(spaced, initial => initial.Value.ToUpperInvariant());
        return string.Join(" ", capitalised.Split([' '], StringSplitOptions.RemoveEmptyEntries)).Trim();
    }

    public static string Slug(string text) =>
        string.Join("-", LowerCase(text).Split(Separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Null when the title or the name has nothing to make an id from.</summary>
    public static string? StoryId(string title, string name) =>
        Slug(title) switch
        {
            "" => null,
            var slug => name.Length == 0 ? slug : Append(slug, "--", name),
        };

    public static string? TestId(string storyId, string name) => Append(storyId, ":", name);

    public static string? ModeId(string id, string mode) => Append(id, "@", mode);

    /// <summary>An ordered set, read from left to right, in which <c>!x</c> removes <c>x</c>.</summary>
    public static EquatableArray<string> CombineTags(IEnumerable<string> tags)
    {
        var combined = new List<string>();
        foreach (var tag in tags)
        {
            if (tag is ['!', ..])
            {
                combined.Remove(tag.Substring(1));
            }
            else if (!combined.Contains(tag))
            {
                combined.Add(tag);
            }
        }

        return [.. combined];
    }

    private static string? Append(string id, string separator, string name) =>
        Slug(name) is { Length: > 0 } slug ? id + separator + slug : null;

    // JavaScript applies Unicode's full mapping. .NET's invariant one lacks these cases, some only on Windows.
    private static string LowerCase(string text)
    {
        var lower = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            _ = text[i] switch
            {
                '\u0130' => lower.Append("i\u0307"),
                '\u1E9E' => lower.Append('ß'),
                '\u2126' => lower.Append('ω'),
                '\u212A' => lower.Append('k'),
                '\u212B' => lower.Append('å'),
                'Σ' when IsNextToCasedLetter(text, i, -1) && !IsNextToCasedLetter(text, i, 1) => lower.Append('ς'),
                var other => lower.Append(other),
            };
        }

        return lower.ToString().ToLowerInvariant();
    }

    private static bool IsNextToCasedLetter(string text, int index, int step)
    {
        for (var i = index + step; i >= 0 && i < text.Length; i += step)
        {
            var category = char.GetUnicodeCategory(text[i]);
            var ignoresCase =
                text[i] is '\'' or '.' or ':' or '·' or '‘' or '’'
                || category
                    is UnicodeCategory.NonSpacingMark
                        or UnicodeCategory.EnclosingMark
                        or UnicodeCategory.Format
                        or UnicodeCategory.ModifierLetter
                        or UnicodeCategory.ModifierSymbol;
            if (!ignoresCase)
            {
                return category
                    is UnicodeCategory.UppercaseLetter
                        or UnicodeCategory.LowercaseLetter
                        or UnicodeCategory.TitlecaseLetter;
            }
        }

        return false;
    }
}
