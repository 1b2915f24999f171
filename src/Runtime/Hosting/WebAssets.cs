using System.Text.RegularExpressions;
using Microsoft.Extensions.FileProviders;
using StoryGen.Reporting;

namespace StoryGen.Hosting;

/// <summary>What the page loads: the previews' stylesheets and scripts, and the scoped CSS and JS initializers found in the web root.</summary>
internal sealed partial class WebAssets
{
    private readonly IFileProvider _root;

    public WebAssets(IFileProvider root, IReadOnlyList<Preview> previews)
    {
        _root = root;
        string[] listed = [.. previews.SelectMany(preview => preview.Stylesheets).Select(path => Checked(path, nameof(Preview.Stylesheets)))];
        string[] files = [.. FilesIn("").Order(StringComparer.Ordinal)];
        Stylesheets = [.. listed.Concat(ScopedCss(files).Select(Escape)).Distinct()];
        Scripts = [.. previews.SelectMany(preview => preview.Scripts).Select(path => Checked(path, nameof(Preview.Scripts))).Distinct()];
        Initializers = [.. files.Where(path => path.EndsWith(".lib.module.js", StringComparison.Ordinal) && !path.Contains(".HotReload", StringComparison.Ordinal))
            .DistinctBy(WithoutFingerprint).Select(Escape)];
    }

    public IReadOnlyList<string> Stylesheets { get; }

    public IReadOnlyList<string> Scripts { get; }

    public IReadOnlyList<string> Initializers { get; }

    public IFileInfo? Find(string urlPath) =>
        _root.GetFileInfo(Uri.UnescapeDataString(urlPath.Split('?', '#')[0]).TrimStart('/')) is { Exists: true, IsDirectory: false } file ? file : null;

    private static string Escape(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    private static string WithoutFingerprint(string path) => Fingerprint().Replace(path, "");

    [GeneratedRegex(@"\.[a-z0-9]{10}(?=\.(lib\.module\.js|styles\.css|bundle\.scp\.css)$)")]
    private static partial Regex Fingerprint();

    [GeneratedRegex("""@import\s+['"](?<path>[^'"]+)['"]""")]
    private static partial Regex Import();

    /// <summary>An app's bundle imports those of its libraries, so only the ones that nothing imports are linked.</summary>
    private IEnumerable<string> ScopedCss(string[] files)
    {
        string[] bundles = [.. files.Where(path => path.EndsWith(".styles.css", StringComparison.Ordinal) || path.EndsWith(".bundle.scp.css", StringComparison.Ordinal))];
        var imported = bundles.SelectMany(ImportsOf).Select(WithoutFingerprint).ToHashSet();
        return bundles.DistinctBy(WithoutFingerprint).Where(path => !imported.Contains(WithoutFingerprint(path)))
            .OrderBy(path => !path.StartsWith("_content/", StringComparison.Ordinal));
    }

    private IEnumerable<string> ImportsOf(string bundle)
    {
        using var reader = new StreamReader(_root.GetFileInfo(bundle).CreateReadStream());
        return Import().Matches(reader.ReadToEnd()).Select(match => match.Groups["path"].Value);
    }

    private IEnumerable<string> FilesIn(string folder) => _root.GetDirectoryContents(folder)
        .Where(item => item.Name is not ("_framework" or "node_modules"))
        .SelectMany(item => item.IsDirectory ? FilesIn($"{folder}{item.Name}/") : item.Exists ? [folder + item.Name] : []);

    private string Checked(string path, string annotation)
    {
        if (path.StartsWith("//", StringComparison.Ordinal) || Uri.TryCreate(path, UriKind.Absolute, out var url) && !url.IsFile || Find(path) is not null)
        {
            return path;
        }

        var name = path[(path.LastIndexOf('/') + 1)..];
        var remedy = FilesIn("").FirstOrDefault(file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase)) is { } similar
            ? $"Did you mean \"{similar}\"?"
            : "A library's files are under _content/LIBRARY/, and a web app's wwwroot is at the root.";
        throw new StoryException($"The preview's {annotation} lists \"{path}\", which is not among the project's web assets. {remedy}");
    }
}
