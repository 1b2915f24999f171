using Microsoft.Playwright;
using StoryGen.Server;

namespace StoryGen.Text;

internal static class Selectors
{
    /// <summary>A locator as the test wrote it. This asks Playwright's driver, so it is only for text that is shown.</summary>
    public static string Describe(ILocator locator) =>
        (locator.ToString() ?? "").Replace($"Locator(\"{StageDocument.CanvasSelector}\")", "Canvas", StringComparison.Ordinal);
}
