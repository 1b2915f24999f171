using Microsoft.Extensions.FileProviders;

namespace StoryGen.Http;

/// <summary>The origin that a story is shown on, and the files that need no mock.</summary>
/// <param name="Origin">Such as <c>http://127.0.0.1:5123/</c>.</param>
/// <param name="FindAsset">The web asset at a path, if there is one.</param>
/// <param name="Listed">The stylesheets and scripts that its pages load, from any origin.</param>
internal sealed record Site(Uri Origin, Func<string, IFileInfo?> FindAsset, IReadOnlyList<string> Listed)
{
    public const string Prefix = "/_storygen/";

    /// <summary>For code that runs with no host.</summary>
    public static Site Unserved { get; } = new(new("http://localhost/"), _ => null, []);

    /// <summary>The element that holds a story on its pages.</summary>
    public string Canvas { get; init; } = Selectors.Canvas;

    /// <summary>Whether it answers more than its files, so that no request to it needs a mock.</summary>
    public bool HasEndpoints { get; init; }

    public static bool IsReserved(string path) =>
        path.StartsWith(Prefix, StringComparison.Ordinal)
        || path.StartsWith("/_blazor", StringComparison.Ordinal)
        || path.StartsWith("/_framework/", StringComparison.Ordinal);

    public bool Holds(string url) => url.StartsWith(Origin.AbsoluteUri, StringComparison.Ordinal);

    public bool Lists(string url) => Listed.Any(listed => new Uri(Origin, listed).AbsoluteUri == url);

    /// <summary>
    /// An address of this site from its root, since the port differs from run to run. Any other stays whole.
    /// </summary>
    public string Shorten(string url) => Holds(url) ? url[(Origin.AbsoluteUri.Length - 1)..] : url;
}
