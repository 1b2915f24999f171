using System.Net;
using System.Text.Encodings.Web;

namespace StoryGen.Server;

/// <summary>The stylesheets and scripts of a page, as markup, in the three places where they go.</summary>
internal sealed partial record PageTags(
    IReadOnlyList<PageTag> Head,
    IReadOnlyList<PageTag> BeforeBlazor,
    IReadOnlyList<PageTag> AfterBlazor
)
{
    public static PageTags None { get; } = new([], [], []);

    public string Markup =>
        field ??= string.Join(
            '\n',
            new[] { Head, BeforeBlazor, AfterBlazor }.Select(tags => string.Concat(tags.Select(tag => tag.Markup)))
        );

    public IEnumerable<string> Addresses =>
        Head.Concat(BeforeBlazor).Concat(AfterBlazor).Select(tag => tag.Address).OfType<string>();

    public static PageTag Stylesheet(string address) =>
        new($"""<link rel="stylesheet" href="{HtmlEncoder.Default.Encode(address)}">""", address);

    public static PageTag Script(string address, bool isModule) =>
        new(
            $"""<script{(isModule ? " type=\"module\"" : "")} src="{HtmlEncoder.Default.Encode(address)}"></script>""",
            address
        );

    /// <summary>Those of an app's root document, as they are written there, less those that start Blazor.</summary>
    public static PageTags Of(string document)
    {
        List<PageTag>[] places =
        [
            [],
            [],
            [],
        ];
        var place = 0;
        foreach (
            var (markup, name, attributes) in Tag()
                .Matches(document)
                .Select(tag =>
                    (
                        tag.Value,
                        tag.Groups["name"].Value.ToLowerInvariant(),
                        AttributesOf(tag.Groups["attributes"].Value)
                    )
                )
        )
        {
            var address = attributes.GetValueOrDefault(name == "link" ? "href" : "src");
            if (name == "body" || (name == "script" && BlazorScript().IsMatch(address ?? "")))
            {
                place = Math.Max(place, name == "body" ? 1 : 2);
            }
            else if (
                name == "link"
                    ? attributes.GetValueOrDefault("rel")?.Contains("stylesheet", StringComparison.OrdinalIgnoreCase)
                        == true
                    : name != "" && !StartsBlazor().IsMatch(markup)
            )
            {
                places[name == "script" ? place : 0].Add(new(markup, address));
            }
        }

        return new(places[0], places[1], places[2]);
    }

    private static Dictionary<string, string> AttributesOf(string text) =>
        Attribute()
            .Matches(text)
            .DistinctBy(found => found.Groups["name"].Value.ToLowerInvariant())
            .ToDictionary(
                found => found.Groups["name"].Value.ToLowerInvariant(),
                found => WebUtility.HtmlDecode(found.Groups["value"].Value)
            );

    [GeneratedRegex(
        """<!--.*?-->|<noscript\b.*?</noscript>|<(?<name>link|body)\b(?<attributes>("[^"]*"|'[^']*'|[^>"'])*)>|<(?<name>script|style)\b(?<attributes>("[^"]*"|'[^']*'|[^>"'])*)>.*?</\k<name>\s*>""",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex Tag();

    [GeneratedRegex("""(?<name>[\w-]+)\s*=\s*("(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s"']+))""")]
    private static partial Regex Attribute();

    [GeneratedRegex(@"_framework/blazor\.")]
    private static partial Regex BlazorScript();

    // The second is the import map of WebAssembly's own files.
    [GeneratedRegex(@"\bBlazor\s*\.\s*start\s*\(|_framework/dotnet\.")]
    private static partial Regex StartsBlazor();
}

internal sealed record PageTag(string Markup, string? Address);

/// <summary>What a project's previews ask its page to load.</summary>
internal sealed record PageNeeds(string[] Stylesheets, string[] Scripts, string[] ScriptsAfterBlazor, string[] Modules);
