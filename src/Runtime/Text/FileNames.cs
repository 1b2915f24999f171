using System.Security.Cryptography;

namespace StoryGen.Text;

/// <summary>File names from users' text, safe and distinct on every system.</summary>
internal static class FileNames
{
    private const int MaxStemLength = 60;

    public static string From(string text)
    {
        var stem = string.Concat(
            text.Take(MaxStemLength).Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_')
        );
        return $"{stem}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 4)}";
    }

    /// <summary>The same, keeping a plain extension so that viewers recognise the file.</summary>
    public static string WithExtension(string name)
    {
        var extension = name.LastIndexOf('.') is > 0 and var dot ? name[dot..] : "";
        return extension.Length is > 1 and <= 8 && extension.Skip(1).All(char.IsAsciiLetterOrDigit)
            ? From(name[..^extension.Length]) + extension
            : From(name);
    }
}
