namespace StoryGen.Text;

internal static class Selectors
{
    public const string CanvasId = "storybook-root";
    public const string Canvas = "#" + CanvasId;
    public const string WholePage = ":root > body";

    /// <summary>
    /// A locator as the test wrote it. This asks Playwright's driver, so it is only for text that is shown.
    /// </summary>
    public static string Describe(ILocator locator) =>
        (locator.ToString() ?? "")
            .Replace($"Locator(\"{Canvas}\")", "Canvas", StringComparison.Ordinal)
            .Replace($"Locator(\"{WholePage}\")", "Canvas", StringComparison.Ordinal);
}
