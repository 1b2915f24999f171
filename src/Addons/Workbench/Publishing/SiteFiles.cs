using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Playwright;

namespace StoryGen.Workbench.Publishing;

/// <summary>
/// The styles, images and fonts that snapshots use, each once, named by its content. Nothing else is ever copied.
/// </summary>
internal sealed partial class SiteFiles(string folder)
{
    private const int MaxImportDepth = 8;
    private const string Nowhere = "data:,";

    private static readonly FileExtensionContentTypeProvider Types = new();

    private readonly ConcurrentDictionary<string, bool> _written = new();
    private readonly ConcurrentDictionary<string, string> _stylesheets = new();

    /// <summary>
    /// The file's name in the folder. What the page did not load stays at its address on the web, or is left out.
    /// </summary>
    public async Task<string> AddAsync(IPage page, Uri url, int depth = 0)
    {
        var key = url.IsLoopback ? url.PathAndQuery : url.AbsoluteUri;
        if (_stylesheets.TryGetValue(key, out var known))
        {
            return known;
        }

        var (body, declared) =
            url.Scheme is "http" or "https" && depth < MaxImportDepth ? await FetchAsync(page, url) : default;
        var type =
            Types.TryGetContentType(url.AbsolutePath, out var byName) && declared is null or "application/octet-stream"
                ? byName
                : declared;
        return (body, type) switch
        {
            (not null, "text/css") => _stylesheets[key] = await AddCssAsync(
                page,
                Encoding.UTF8.GetString(body).TrimStart('\uFEFF'),
                url,
                depth
            ),
            (not null, not null) when Media().IsMatch(type) => Write(
                body,
                byName is not null && Media().IsMatch(byName) ? Path.GetExtension(url.AbsolutePath) : ExtensionOf(type)
            ),
            _ => url is { IsLoopback: false, Scheme: "http" or "https", UserInfo: "" } ? url.AbsoluteUri : Nowhere,
        };
    }

    /// <param name="page">Fetches what the stylesheet names.</param>
    /// <param name="css">Its text.</param>
    /// <param name="url">What its addresses are relative to.</param>
    /// <param name="depth">How many imports led to it.</param>
    public async Task<string> AddCssAsync(IPage page, string css, Uri url, int depth = 0)
    {
        Dictionary<string, string> names = [];
        foreach (var address in References().Matches(css).Select(found => found.Groups["address"].Value).Distinct())
        {
            if (
                address is [not '#', ..]
                && !address.StartsWith("data:", StringComparison.OrdinalIgnoreCase)
                && address.Split('#', 2) is var parts
                && Uri.TryCreate(url, parts[0], out var target)
            )
            {
                names[address] = string.Join('#', parts.Skip(1).Prepend(await AddAsync(page, target, depth + 1)));
            }
        }

        // A source map's address may be a path of this machine.
        var rewritten = References()
            .Replace(css, found => found.Groups["comment"].Success
                    ? (found.Value.Contains("sourceMappingURL", StringComparison.Ordinal) ? "" : found.Value)
                : names.TryGetValue(found.Groups["address"].Value, out var name)
                    ? $"{found.Groups["import"].Value}url(\"{name.Replace("\"", "%22", StringComparison.Ordinal)}\")"
                : found.Value);
        return Write(Encoding.UTF8.GetBytes(rewritten), ".css");
    }

    private static string ExtensionOf(string type) =>
        Types
            .Mappings.Where(known => known.Value == type)
            .Select(known => known.Key)
            .Order(StringComparer.Ordinal)
            .FirstOrDefault()
        ?? ".bin";

    // First as the page got it, which may be from a mock. Asking again is only for its own origin.
    private static async Task<(byte[]? Body, string? Type)> FetchAsync(IPage page, Uri url)
    {
        try
        {
            if (
                (await page.RequestsAsync()).LastOrDefault(request => request.Url == url.AbsoluteUri) is { } seen
                && await seen.ResponseAsync().WaitAsync(TimeSpan.FromSeconds(2)) is { Ok: true } answer
            )
            {
                return (await answer.BodyAsync(), TypeIn(answer.Headers));
            }
        }
        catch (Exception error) when (error is PlaywrightException or TimeoutException)
        {
            // The browser no longer has it, or never got it.
        }

        if (url.GetLeftPart(UriPartial.Authority) != new Uri(page.Url).GetLeftPart(UriPartial.Authority))
        {
            return default;
        }

        await using var response = await page.APIRequest.GetAsync(url.AbsoluteUri, new() { MaxRedirects = 0 });
        return response.Ok ? (await response.BodyAsync(), TypeIn(response.Headers)) : default;

        static string? TypeIn(Dictionary<string, string> headers) =>
            headers.GetValueOrDefault("content-type")?.Split(';')[0].Trim().ToLowerInvariant();
    }

    [GeneratedRegex(
        """
            (?<comment>/\*.*?\*/)
            |(?<import>@import\s*)(?<quote>["'])(?<address>.*?)\k<quote>
            |\burl\(\s*(?:(?<quote>["'])(?<address>.*?)\k<quote>|(?<address>[^\s"')]*))\s*\)
            |"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline
    )]
    private static partial Regex References();

    [GeneratedRegex("^(image|font|audio|video)/|^application/.*font")]
    private static partial Regex Media();

    private string Write(byte[] content, string extension)
    {
        var name = Convert.ToHexStringLower(SHA256.HashData(content), 0, 10) + extension.ToLowerInvariant();
        if (_written.TryAdd(name, true))
        {
            File.WriteAllBytes(Path.Join(folder, name), content);
        }

        return name;
    }
}
