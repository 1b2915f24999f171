using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace StoryGen.Visual;

/// <summary>
/// A baseline's file name, in format 1 of docs/visual-tests.md. Users have these on disk, so no rule here may change.
/// </summary>
/// <param name="Story">Made from the id of the story or test.</param>
/// <param name="IsPortable">Whether a hand-written test took the snapshot.</param>
/// <param name="Shot">Made from the snapshot's name and the globals.</param>
/// <param name="Platform">The browser and its system.</param>
/// <param name="Extension">Tells the kind of snapshot.</param>
internal sealed record BaselineName(string Story, bool IsPortable, string Shot, string Platform, string Extension)
{
    public const string AnyPlatform = "any";

    private const string Portable = "portable";
    private const int HashLength = 8;
    private const int LongestKept = 64;

    public static BaselineName For(
        string id,
        string? name,
        IReadOnlyDictionary<string, object?> globals,
        bool isPortable,
        string platform,
        string extension
    )
    {
        var settings = globals
            .Where(global => global.Value is not null)
            .OrderBy(global => global.Key, StringComparer.Ordinal);
        var identity = string.Join(
            '\0',
            settings.SelectMany(global => new[] { global.Key, TextOf(global.Value!) }).Prepend(name ?? "")
        );
        return new(StoryOf(id), isPortable, $"{Readable(name ?? "story", 20)}-{Hash(identity)}", platform, extension);
    }

    /// <summary>The ways in which a name may begin.</summary>
    public static string[] StoriesOf(string id) => [StoryOf(id), ShortStoryOf(id)];

    /// <summary>Null for a candidate, and for any file that is not ours.</summary>
    public static BaselineName? Parse(string fileName) =>
        fileName.Split('.') switch
        {
            [.., var extension] when !SnapshotKind.All.Any(kind => kind.Extension == extension) => null,
            [var story, var shot, var platform and not Baseline.CandidateMark, var extension] => new(
                story,
                IsPortable: false,
                shot,
                platform,
                extension
            ),
            [var story, Portable, var shot, var platform, var extension] => new(
                story,
                IsPortable: true,
                shot,
                platform,
                extension
            ),
            _ => null,
        };

    /// <summary>The name for a new file. Git on Windows cannot check out a path of more than 260 characters.</summary>
    public BaselineName Shortened(string id) =>
        ToString().Length - Platform.Length <= LongestKept
            ? this
            : this with
            {
                Story = ShortStoryOf(id),
                Shot = Shot[..Math.Min(8, Shot.Length - HashLength - 1)] + Shot[^(HashLength + 1)..],
            };

    public override string ToString() => $"{Story}.{(IsPortable ? Portable + "." : "")}{Shot}.{Platform}.{Extension}";

    private static string StoryOf(string id) => $"{Readable(id, 60)}-{Hash(id)}";

    // Its end tells a story from its neighbours. A leading hyphen would make the name look like an option.
    private static string ShortStoryOf(string id) =>
        $"{Readable(id[Math.Max(0, id.Length - 24)..], 24).TrimStart('-')}-{Hash(id)}";

    // Lower-case ASCII means the same on every file system. The hash keeps apart what this loses.
    private static string Readable(string text, int maxLength) =>
        string.Concat(
            text.Take(maxLength).Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? char.ToLowerInvariant(c) : '_')
        );

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, HashLength / 2);

    private static string TextOf(object value)
    {
        // A record formats its members by the current culture.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return value switch
            {
                Viewport viewport => $"{viewport.Width}x{viewport.Height}",
                System.Collections.IEnumerable items and not string =>
                    $"[{string.Join(',', items.Cast<object?>().Select(item => TextOf(item ?? "")))}]",
                _ => value.ToString() ?? "",
            };
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
