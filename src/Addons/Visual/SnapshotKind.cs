using System.Text;
using Microsoft.Playwright;

namespace StoryGen.Visual;

/// <summary>What differs between screenshots, markup and ARIA trees. The workflow around them is the same.</summary>
/// <param name="Flag">How options ask for it.</param>
/// <param name="Id">Its name in a comparison's JSON.</param>
/// <param name="Noun">Its name in messages.</param>
/// <param name="Extension">That of its baselines.</param>
/// <param name="TakeAsync">Takes it, of an element or else of the page.</param>
internal sealed record SnapshotKind(
    Snapshots Flag,
    string Id,
    string Noun,
    string Extension,
    Func<IPage, ILocator?, VisualSettings, Task<byte[]>> TakeAsync
)
{
    public static readonly SnapshotKind Image = new(
        Snapshots.Screenshot,
        "image",
        "screenshot",
        "png",
        TakeScreenshotAsync
    );
    public static readonly SnapshotKind Markup = new(Snapshots.Markup, "markup", "markup", "html", TakeMarkupAsync);
    public static readonly SnapshotKind Aria = new(Snapshots.Aria, "aria", "ARIA tree", "yml", TakeAriaAsync);
    public static readonly IReadOnlyList<SnapshotKind> All = [Image, Markup, Aria];

    private static readonly string ReadMarkup = Addons.AddonSupport.ReadScript("markup.js");

    public bool IsImage => Flag == Snapshots.Screenshot;

    /// <exception cref="InvalidDataException">The baseline is corrupt.</exception>
    public Difference Compare(byte[] expected, byte[] actual, VisualSettings settings) =>
        expected.AsSpan().SequenceEqual(actual) ? Difference.None
        : IsImage ? ImageComparison.Compare(Png.Decode(expected), Png.Decode(actual), settings)
        : TextComparison.Compare(expected, actual);

    private static Task<byte[]> TakeScreenshotAsync(IPage page, ILocator? target, VisualSettings settings)
    {
        ILocator[] mask = [.. settings.Mask.Select(selector => page.Locator($"css={selector}"))];
        return target?.ScreenshotAsync(
            new()
            {
                Animations = ScreenshotAnimations.Disabled,
                Caret = ScreenshotCaret.Hide,
                Mask = mask,
            }
        )
            ?? page.ScreenshotAsync(
                new()
                {
                    Animations = ScreenshotAnimations.Disabled,
                    Caret = ScreenshotCaret.Hide,
                    Mask = mask,
                    FullPage = settings.FullPage,
                }
            );
    }

    private static async Task<byte[]> TakeMarkupAsync(IPage page, ILocator? target, VisualSettings settings) =>
        ToFile(page, await (target ?? page.Locator(":root > body")).EvaluateAsync<string>(ReadMarkup, settings.Mask));

    private static async Task<byte[]> TakeAriaAsync(IPage page, ILocator? target, VisualSettings settings) =>
        ToFile(page, await (target ?? page.Locator(":root > body")).AriaSnapshotAsync());

    // The host has another port each time.
    private static byte[] ToFile(IPage page, string text)
    {
        var host = new Uri(page.Url).Authority;
        return Encoding.UTF8.GetBytes(
            text.Replace(host, "localhost", StringComparison.Ordinal)
                .Replace(Uri.EscapeDataString(host), "localhost", StringComparison.OrdinalIgnoreCase)
                .ReplaceLineEndings("\n") + "\n"
        );
    }
}
