namespace Kiosk.Stories;

[Stories("Kiosk/Till")]
public partial class TillStories
{
    static Meta<Till> Meta => new();

    public static Story<Till> Alone => Meta.Story(new() { Args = { OnAdded = Fn() } })
        .Test("has the app's services and environment", async t =>
        {
            await t.Expect(t.Canvas.Locator("output")).ToStartWithAsync("0 EUR");
            Assert.AreEqual("Stories", t.Services.GetRequiredService<Prices>().Environment);
        })
        .Test("stubs a child", new() { Stubs = [Stub<Receipt>()], Settings = { ["Currency"] = "CHF" } }, async t =>
        {
            await t.Canvas.GetByText("Add").ClickAsync();
            await t.Expect(t.Canvas.GetByText("1 CHF")).ToBeVisibleAsync();
            Assert.AreEqual(1, t.Stubbed<Receipt>()[0].Count);
        })
        .Test("is busy", new() { Args = { OnAdded = Fn().NeverReturns() } }, async t =>
        {
            await t.Canvas.GetByText("Add").ClickAsync();
            await t.Expect(t.Args.OnAdded).ToHaveBeenCalledWithAsync(1);
        });

    public static Story<Till> WithAVeryLongNameThatTheBaselineHasToShortenSinceItIsLongerThanItsLimit => Meta.Story(new()
    {
        TimeZone = "Pacific/Auckland",
        LocalStorage = { ["basket"] = "2" },
        Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.Screenshot | Snapshots.Aria } },
        Render = _ => builder => builder.AddMarkupContent(0, $"<output>{Environment.GetEnvironmentVariable("SWATCH_CHANGED")}</output>{Extra}"),
    });

    public static Story<Till> Served => Meta.Story(new() { InApp = true, Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.Aria } } })
        .Test("counts", async t =>
        {
            await t.Canvas.GetByText("Add").ClickAsync();
            await t.Expect(t.Canvas.GetByText("1 EUR")).ToBeVisibleAsync();
        });

    public static Story<Till> Broken => Meta.Story(new() { Tags = ["!test"], Play = _ => throw new InvalidOperationException("Out of paper.") });

    static string Extra => Environment.GetEnvironmentVariable("SWATCH_CHANGED") is null ? "" : "<output>More</output>";
}
