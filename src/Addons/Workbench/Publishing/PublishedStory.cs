using System.Security.Cryptography;
using System.Text;
using StoryGen.Workbench.Running;

namespace StoryGen.Workbench.Publishing;

/// <summary>What a site shows of one story.</summary>
/// <param name="Status">How its run ended.</param>
/// <param name="File">Its snapshot, from the site's root. Null if it failed or was skipped.</param>
public sealed record PublishedStory(RunStatus Status, string? File)
{
    public string? Usage { get; init; }

    public Viewport? Viewport { get; init; }

    /// <summary>The same on every file system and server. The hash keeps apart what that loses.</summary>
    internal static string FileFor(string id) =>
        $"stories/{string.Concat(id.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-')).TrimStart('-')}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(id)), 0, 4)}.html";
}
