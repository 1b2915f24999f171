using StoryGen.Http;

namespace StoryGen.Browser;

/// <summary>
/// Answers the addresses of modules.js, so that a run has exactly one instance of each module, as an app has. Whichever address
/// is asked for first gets the module, and the other gets an alias of it.
/// </summary>
internal sealed partial class ModuleInstances(Site site, Func<PageGuest?> guest)
{
    public const string InitScript = "window[Symbol.for('storygen.modules')] = true;";

    private readonly ConditionalWeakTable<PageGuest, ConcurrentDictionary<string, string>> _addresses = [];

    /// <summary>Call it last, so that it sees a request before the mocks do.</summary>
    public Task InterceptAsync(IBrowserContext context) =>
        context.RouteAsync(new Regex($@"^{Regex.Escape(site.Origin.AbsoluteUri)}(?!_framework/|_storygen/)[^?]*\.m?js(\?|$)"), HandleAsync);

    [GeneratedRegex(@"[?&]storygen-run=\d+$")]
    private static partial Regex RunMark();

    [GeneratedRegex("""\bimport\s*[("'.{*]|\bfrom\s*["']""")]
    private static partial Regex Import();

    private async Task HandleAsync(IRoute route)
    {
        PageUse.Exempt();
        var (asked, plain) = (route.Request.Url, RunMark().Replace(route.Request.Url, ""));
        var first = route.Request.ResourceType == "script" && guest() is { } run
            ? _addresses.GetOrCreateValue(run).GetOrAdd(plain, _ => asked != plain && StandsAlone(plain) ? asked : plain)
            : asked;
        await Quietly.CloseAsync(() => first == asked ? route.FallbackAsync() : route.FulfillAsync(new() { ContentType = "text/javascript", Body = AliasOf(first) }));

        static string AliasOf(string address) => string.Format(CultureInfo.InvariantCulture, "import * as all from {0}; export * from {0}; export default all.default;", JsonSerializer.Serialize(address));
    }

    // What a module imports keeps its own address, and so its state. Such a module is loaded as it is, and costs the document.
    private bool StandsAlone(string address)
    {
        try
        {
            using var reader = new StreamReader(site.FindAsset(new Uri(address).AbsolutePath)?.CreateReadStream() ?? throw new FileNotFoundException());
            return !Import().IsMatch(reader.ReadToEnd());
        }
        catch (IOException)
        {
            return false;
        }
    }
}
