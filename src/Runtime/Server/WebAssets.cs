using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Primitives;

namespace StoryGen.Server;

/// <summary>
/// What the page loads: the app's and the previews' stylesheets and scripts, and the scoped CSS and JS initializers
/// found in the web root. As a file provider it is the web root, with the few changes that make it act as the
/// components' own app does.
/// </summary>
internal sealed partial class WebAssets : IFileProvider
{
    private readonly IFileProvider _root;
    private readonly PageNeeds _needs;
    private readonly string[] _bundles;
    private readonly ConcurrentDictionary<string, IFileInfo> _changed = [];

    public WebAssets(IFileProvider root, PageNeeds needs)
    {
        (_root, _needs) = (root, needs);

        // The build lists these files with a fingerprint, without one, or both ways. The plain name is preferred.
        string[] generated =
        [
            .. FilesIn("")
                .Where(path => GeneratedName().IsMatch(path))
                .OrderBy(path => path.Length)
                .DistinctBy(WithoutFingerprint)
                .Order(StringComparer.Ordinal),
        ];
        string[] initializers =
        [
            .. generated.Where(path =>
                path.EndsWith(".js", StringComparison.Ordinal) && !path.Contains(".HotReload", StringComparison.Ordinal)
            ),
        ];
        _bundles =
        [
            .. generated.Where(path => path.EndsWith(".css", StringComparison.Ordinal) && IsScopedCss(Read(path))),
        ];
        Array.ForEach(initializers, RunWebAssemblyHooks);
        Array.ForEach(generated, AddPlainName);

        Initializers = [.. initializers.Select(Escape)];
    }

    public IReadOnlyList<string> Initializers { get; }

    /// <summary>
    /// An app's tags, with those of the previews and of scoped CSS. Throws if a listed file is missing.
    /// </summary>
    public PageTags TagsWith(PageTags ofApp)
    {
        string[] sheets = [.. _needs.Stylesheets.Select(path => Checked(path, nameof(_needs.Stylesheets)))];
        var bundled = LinkEachOnce(_bundles, [.. ofApp.Addresses.Concat(sheets).Select(FileOf)]).Select(Escape);
        return new(
            Join(ofApp.Head, sheets.Concat(bundled).Select(PageTags.Stylesheet)),
            Join(
                ofApp.BeforeBlazor,
                Scripts(_needs.Scripts, nameof(_needs.Scripts), isModule: false)
                    .Concat(Scripts(_needs.Modules, nameof(_needs.Modules), isModule: true))
            ),
            Join(
                ofApp.AfterBlazor,
                Scripts(_needs.ScriptsAfterBlazor, nameof(_needs.ScriptsAfterBlazor), isModule: false)
            )
        );

        IEnumerable<PageTag> Scripts(string[] paths, string annotation, bool isModule) =>
            paths.Select(path => PageTags.Script(Checked(path, annotation), isModule));
        PageTag[] Join(IEnumerable<PageTag> own, IEnumerable<PageTag> listed) =>
            [.. own, .. listed.Distinct().Where(tag => !ofApp.Addresses.Contains(tag.Address))];
    }

    public IFileInfo? Find(string urlPath) =>
        GetFileInfo(FileOf(urlPath)) is { Exists: true, IsDirectory: false } file ? file : null;

    public IFileInfo GetFileInfo(string subpath) =>
        _changed.GetValueOrDefault(subpath.TrimStart('/')) ?? _root.GetFileInfo(subpath);

    public IDirectoryContents GetDirectoryContents(string subpath) => _root.GetDirectoryContents(subpath);

    public IChangeToken Watch(string filter) => _root.Watch(filter);

    private static string FileOf(string urlPath) =>
        Uri.UnescapeDataString(
                urlPath.Split('?', '#')[0][(urlPath.StartsWith("./", StringComparison.Ordinal) ? 2 : 0)..]
            )
            .TrimStart('/');

    private static string Escape(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    private static string Sibling(string path) => $"\"./{Escape(Path.GetFileName(path))}\"";

    private static string WithoutFingerprint(string path) => Fingerprint().Replace(path, "");

    // A stylesheet written by hand may be called dark.styles.css too. The build heads each part of a bundle with its
    // source's name.
    private static bool IsScopedCss(string css) =>
        css.Contains(".rz.scp.css", StringComparison.Ordinal)
        || css.Contains("[b-", StringComparison.Ordinal)
        || BundleImport().IsMatch(css);

    private static string Imported(Match import) => WithoutFingerprint(import.Groups["path"].Value.TrimStart('/'));

    [GeneratedRegex(@"\.(lib\.module\.js|styles\.css|bundle\.scp\.css)$")]
    private static partial Regex GeneratedName();

    [GeneratedRegex(@"\.[a-z0-9]{10}(?=\.(lib\.module\.js|styles\.css|bundle\.scp\.css)$)")]
    private static partial Regex Fingerprint();

    [GeneratedRegex("""@import\s+['"](?<path>[^'"]+\.bundle\.scp\.css)['"];?""")]
    private static partial Regex BundleImport();

    [GeneratedRegex(@"\b(before(?<host>WebAssembly|Server)Start|after(?<host>WebAssembly|Server)Started)\s*[(=,}]")]
    private static partial Regex HostHook();

    /// <summary>
    /// The bundles to link: those that nothing imports. The story project's bundle and a referenced app's import the
    /// same libraries, and a second copy would override the rules between the two, so only the first import stays.
    /// </summary>
    private string[] LinkEachOnce(string[] bundles, string[] listed)
    {
        var imports = bundles.ToDictionary(WithoutFingerprint, path =>
            BundleImport().Matches(Read(path)).Select(Imported).ToList()
        );
        var covered = imports.Values.SelectMany(paths => paths).Concat(listed.Select(WithoutFingerprint)).ToHashSet();
        string[] linked =
        [
            .. bundles
                .Where(path => !covered.Contains(WithoutFingerprint(path)))
                .OrderBy(path => !path.StartsWith("_content/", StringComparison.Ordinal))
                .ThenBy(path => imports[WithoutFingerprint(path)].Count),
        ];

        var loaded = new HashSet<string>();
        foreach (
            var path in listed.Concat(linked).Distinct().Where(path => imports.ContainsKey(WithoutFingerprint(path)))
        )
        {
            loaded.Add(WithoutFingerprint(path));
            var css = Read(path);
            if (
                BundleImport().Replace(css, import => loaded.Add(Imported(import)) ? import.Value : "") is var once
                && once != css
            )
            {
                _changed[path] = new TextFile(path, once);
            }
        }

        return linked;
    }

    /// <summary>
    /// Stories run on the server, where Blazor would skip an initializer that was written for WebAssembly alone.
    /// </summary>
    private void RunWebAssemblyHooks(string initializer)
    {
        var script = Read(initializer);
        if (HostHook().Matches(script).Select(hook => hook.Groups["host"].Value).Distinct().ToList() is ["WebAssembly"])
        {
            _changed[initializer] = new TextFile(
                initializer,
                $$"""
                {{script}}
                import * as __storygenHooks from {{Sibling(initializer)}};
                const __storygenBefore = () => __storygenHooks.beforeWebAssemblyStart?.({}, {});
                const __storygenAfter = blazor => __storygenHooks.afterWebAssemblyStarted?.(blazor);
                export { __storygenBefore as beforeServerStart, __storygenAfter as afterServerStarted };
                """
            );
        }
    }

    /// <summary>
    /// An app also answers to a package's plain file names, and its import map makes both names one module.
    /// </summary>
    private void AddPlainName(string path)
    {
        if (WithoutFingerprint(path) is var plain && plain != path)
        {
            _changed[plain] = path.EndsWith(".js", StringComparison.Ordinal)
                ? new TextFile(plain, $"export * from {Sibling(path)};")
                : GetFileInfo(path);
        }
    }

    private string Read(string path)
    {
        using var reader = new StreamReader(GetFileInfo(path).CreateReadStream());
        return reader.ReadToEnd();
    }

    private IEnumerable<string> FilesIn(string folder) =>
        _root
            .GetDirectoryContents(folder)
            .Where(item => item.Name is not ("_framework" or "node_modules"))
            .SelectMany(item =>
                item.IsDirectory ? FilesIn($"{folder}{item.Name}/")
                : item.Exists ? [folder + item.Name]
                : []
            );

    private string Checked(string path, string annotation)
    {
        if (
            path.StartsWith("//", StringComparison.Ordinal)
            || Uri.TryCreate(path, UriKind.Absolute, out var url) && !url.IsFile
            || Find(path) is not null
        )
        {
            return path;
        }

        var name = path[(path.LastIndexOf('/') + 1)..];
        var remedy = FilesIn("")
            .FirstOrDefault(file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase))
            is { } similar
            ? $"Did you mean \"{similar}\"?"
            : "A library's files are under _content/LIBRARY/, and a web app's wwwroot is at the root.";
        throw new StoryException(
            $"The preview's {annotation} lists \"{path}\", which is not among the project's web assets. {remedy}"
        );
    }

    private sealed class TextFile(string path, string text) : IFileInfo
    {
        private readonly byte[] _bytes = Encoding.UTF8.GetBytes(text);

        public bool Exists => true;

        public bool IsDirectory => false;

        public DateTimeOffset LastModified { get; } = DateTimeOffset.UtcNow;

        public long Length => _bytes.Length;

        public string Name => Path.GetFileName(path);

        public string? PhysicalPath => null;

        public Stream CreateReadStream() => new MemoryStream(_bytes, writable: false);
    }
}
