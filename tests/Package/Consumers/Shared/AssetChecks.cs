namespace Consumer;

internal static class AssetChecks
{
    private const string CountRules = """
        origin => {
          const rulesOf = sheet => [...sheet.cssRules].flatMap(rule => rule.styleSheet ? rulesOf(rule.styleSheet) : rule);
          return [...document.styleSheets].flatMap(rulesOf).filter(rule => rule.style?.fontFamily === origin).length;
        }
        """;

    /// <summary>Each probe's scoped CSS, module, image and initializer all give the name of the project that they come from.</summary>
    public static async Task AllLoadedAsync(StoryContext t, string origin)
    {
        await t.Expect(t.Canvas.Locator("p")).ToHaveCSSAsync("font-family", origin);
        await t.Expect(t.Canvas.Locator("output")).ToHaveTextAsync(origin);
        await t.Expect(t.Canvas.Locator("img")).ToHaveJSPropertyAsync("naturalWidth", 7);
        Assert.AreEqual(1, await t.Page.EvaluateAsync<int>(CountRules, origin), "Copies of the scoped CSS.");
        Assert.AreEqual(1, await t.Page.EvaluateAsync<int>("origin => (globalThis.initialized ?? []).filter(name => name === origin).length", origin), "Runs of the initializer.");
    }

    public static async Task CountsClicksAsync(StoryContext t)
    {
        await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
        await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToHaveTextAsync("Clicks: 1");
    }
}
