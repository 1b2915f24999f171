using StoryGen.Http;

namespace StoryGen.Browser;

/// <summary>
/// Answers the addresses of modules.js, so that a run has exactly one instance of each module, as an app has. Whichever
/// address is asked for first gets the module, and the other gets an alias of it.
/// </summary>
internal sealed partial class ModuleInstances(WarmPage page, Site site)
{
    public const string InitScript = "window[Symbol.for('storygen.modules')] = true;";

    private readonly ConditionalWeakTable<IPageRun, ConcurrentDictionary<string, string>> _addresses = [];

    /// <summary>Call it last, so that it sees a request before the mocks do.</summary>
    public Task InterceptAsync() =>
        page.Own.RouteAsync(
            new Regex($@"^{Regex.Escape(site.Origin.AbsoluteUri)}(?!_framework/|_storygen/)[^?]*\.m?js(\?|$)"),
            HandleAsync
        );

    /// <summary>
    /// Lets a request go on to the site. A run's own module is handed over from here, which spares the browser a
    /// request.
    /// </summary>
    public static Task ContinueAsync(IRoute route, Site site) =>
        RunMark().IsMatch(route.Request.Url) && Read(site, route.Request.Url) is { } text
            ? FulfillAsync(route, text)
            : route.ContinueAsync();

    private static Task FulfillAsync(IRoute route, string script) =>
        route.FulfillAsync(new() { ContentType = "text/javascript; charset=utf-8", Body = script });

    private static string? Read(Site site, string address)
    {
        try
        {
            using var reader = site.FindAsset(new Uri(address).AbsolutePath) is { } file
                ? new StreamReader(file.CreateReadStream())
                : null;
            return reader?.ReadToEnd();
        }
        catch (IOException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"[?&]storygen-run=\d+$")]
    private static partial Regex RunMark();

    [GeneratedRegex("""\bimport\s*[("'.{*]|\bfrom\s*["']""")]
    private static partial Regex Import();

    private async Task HandleAsync(IRoute route)
    {
        var (asked, plain) = (route.Request.Url, RunMark().Replace(route.Request.Url, ""));
        var first =
            route.Request.ResourceType == "script" && page.Run is { } run
                ? _addresses
                    .GetOrCreateValue(run)
                    .GetOrAdd(plain, _ => asked != plain && StandsAlone(plain) ? asked : plain)
                : asked;
        await BestEffort.CloseAsync(() => first == asked ? route.FallbackAsync() : FulfillAsync(route, AliasOf(first)));

        static string AliasOf(string address) =>
            string.Format(
                CultureInfo.InvariantCulture,
                "import * as all from {0}; export * from {0}; export default all.default;",
                JsonSerializer.Serialize(address)
            );
    }

    // What a module imports keeps its own address, and so its state. Such a module is loaded as it is, and the next run
    // gets a new document.
    private bool StandsAlone(string address) => Read(site, address) is { } text && !Import().IsMatch(text);
}
