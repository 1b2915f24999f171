using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace StoryGen.Generators.Emit;

/// <summary>Makes any text safe to stand in generated code.</summary>
internal static class CSharp
{
    private const int MaxNameLength = 80;

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>The letters and digits of the text, with an underscore for each gap. It may be a keyword.</summary>
    public static string Identifier(string text)
    {
        var name = new StringBuilder();
        foreach (var character in text.TakeWhile(_ => name.Length < MaxNameLength))
        {
            if (char.IsLetterOrDigit(character) && SyntaxFacts.IsIdentifierPartCharacter(character))
            {
                name.Append(character);
            }
            else if (name.Length > 0 && name[^1] != '_')
            {
                name.Append('_');
            }
        }

        var identifier = name.ToString().TrimEnd('_');
        return identifier.Length > 0 && SyntaxFacts.IsIdentifierStartCharacter(identifier[0])
            ? identifier
            : "_" + identifier;
    }

    public static string Escaped(string identifier) =>
        SyntaxFacts.GetKeywordKind(identifier) == SyntaxKind.None ? identifier : "@" + identifier;

    /// <summary>File names ignore case and must be short, so a hash keeps them apart.</summary>
    public static string FileName(string fullName, string role) => $"{UniqueName(fullName)}.{role}.g.cs";

    public static string UniqueName(string fullName)
    {
        var name = fullName.Split('<')[0];
        return $"{Identifier(name.Substring(name.LastIndexOfAny(['.', ':']) + 1))}_{Hash(fullName)}";
    }

    /// <summary>FNV-1a, which unlike <see cref="string.GetHashCode"/> is the same in every build.</summary>
    public static string Hash(string text) =>
        text.Aggregate(2166136261, (hash, character) => unchecked((hash ^ character) * 16777619))
            .ToString("x8", CultureInfo.InvariantCulture);
}
