using System.Net;
using System.Text.Json;
using Microsoft.Playwright;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Publishing;

/// <summary>A story's page as it is now, as a document of the site's <c>stories</c> folder.</summary>
internal static class Snapshot
{
    private const string Policy = "script-src 'self' file:; form-action 'none'; object-src 'none'; base-uri 'none'";

    private static readonly Lazy<string> Script = new(() => Assets.Read("snapshot.js"));

    public static async Task<string> TakeAsync(IPage page, string title, SiteFiles files)
    {
        var mark = Guid.NewGuid().ToString("N");
        var taken = JsonSerializer.Deserialize<Taken>(
            await page.EvaluateAsync<string>(Script.Value, mark),
            JsonSerializerOptions.Web
        )!;
        Dictionary<Source, string> names = [];
        foreach (var source in taken.Files.Distinct())
        {
            var name = await (
                source.Css is { } css
                    ? files.AddCssAsync(page, css, new(source.Url))
                    : files.AddAsync(page, new(source.Url))
            );
            names[source] = name.Contains(':') ? WebUtility.HtmlEncode(name) : $"../assets/{name}";
        }

        var head =
            $"""<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><meta http-equiv="Content-Security-Policy" content="{Policy}">"""
            + $"""<title>{WebUtility.HtmlEncode(title)} (snapshot)</title><link rel="icon" href="data:,"><script src="../story.js" data-elements="{WebUtility.HtmlEncode(string.Join(' ', taken.Elements))}"></script>""";
        var parts = taken
            .Html.Replace(new Uri(page.Url).GetLeftPart(UriPartial.Authority), "", StringComparison.Ordinal)
            .Split(mark);
        return "<!DOCTYPE html>"
            + string.Concat(
                parts.Select(
                    (part, index) =>
                        index % 2 == 0 ? part
                        : int.TryParse(part, out var number) ? names[taken.Files[number]]
                        : head
                )
            );
    }

    private sealed record Taken(string Html, Source[] Files, string[] Elements);

    /// <summary>A file's address, or a stylesheet's text with the address that it is relative to.</summary>
    private sealed record Source(string Url, string? Css);
}
