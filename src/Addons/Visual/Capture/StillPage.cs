using System.Runtime.CompilerServices;
using Microsoft.Playwright;
using StoryGen.Addons;

namespace StoryGen.Visual;

/// <summary>
/// A page that is made ready for snapshots. Disposing it puts the pointer back, for the rest of the test and for other
/// addons.
/// </summary>
internal sealed class StillPage(StoryContext t, VisualSettings settings) : IAsyncDisposable
{
    private const string Helper = "window[Symbol.for('storygen.visual')]";

    private static readonly string Script = AddonSupport.ReadScript("still-page.js");
    private static readonly ConditionalWeakTable<IBrowser, string> Platforms = [];

    private float[]? _pointer;

    public static Task PrepareAsync(IPage page) => page.AddInitScriptAsync(Script);

    /// <summary>Such as <c>chromium-linux</c>. The system is the browser's, which may be on another machine.</summary>
    public static async Task<string> PlatformOfAsync(IPage page)
    {
        var browser = page.Context.Browser!;
        if (!Platforms.TryGetValue(browser, out var platform))
        {
            platform = $"{browser.BrowserType.Name}-{await page.EvaluateAsync<string>($"{Helper}.system")}";
            Platforms.AddOrUpdate(browser, platform);
        }

        return platform;
    }

    public async Task<byte[]> TakeAsync(SnapshotKind kind, ILocator? target)
    {
        if (await WaitUntilLoadedAsync() is { } pointer && !settings.KeepPointer)
        {
            _pointer ??= pointer;
            await MovePointerAsync(-1, -1);
            await WaitUntilLoadedAsync();
        }

        return await kind.TakeAsync(t.Page, target, settings);
    }

    public async ValueTask DisposeAsync()
    {
        if (_pointer is [var x, var y] && !t.WasCutShort)
        {
            await MovePointerAsync(x, y);
        }
    }

    private async Task MovePointerAsync(float x, float y)
    {
        await t.Page.Mouse.MoveAsync(x, y);
        await t.SettleAsync();
    }

    /// <summary>Returns where the pointer is, if it is over the page.</summary>
    private async Task<float[]?> WaitUntilLoadedAsync()
    {
        try
        {
            return await t
                .Page.EvaluateAsync<float[]?>($"{Helper}.whenLoaded()")
                .WaitAsync(settings.Timeout, t.CancellationToken);
        }
        catch (TimeoutException)
        {
            var loading = await t.Page.EvaluateAsync<string>($"{Helper}.stillLoading()");
            throw new ExpectationException(
                FormattableString.Invariant(
                    $"No snapshot was taken, since the page was still loading after {settings.Timeout.TotalSeconds:0.#} s: {loading}. Serve it from the project, or raise VisualOptions.Timeout."
                )
            );
        }
    }
}
