namespace Released.Stories.Swatches;

[Stories]
public static partial class SwatchStories
{
    private static Meta<Swatch> Meta => new()
    {
        Args = { Label = "Teal", Colour = "teal", IsPickedChanged = Bind() },
        ArgTypes = { ["Colour"] = new() { Control = "color" } },
        Tags = ["autodocs"],
        Viewport = new(160, 120),
        Parameters = { ["visual"] = new VisualOptions { Take = Snapshots.Screenshot | Snapshots.Markup | Snapshots.Aria } },
    };

    public static Story<Swatch> Plain => Meta.Story()
        .Test("is picked by a click", async t =>
        {
            await t.StepAsync("Pick", () => t.Canvas.GetByRole(AriaRole.Button).ClickAsync());
            await t.Expect(t.Args.IsPickedChanged).ToHaveBeenCalledWithAsync(true);
            await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToHaveAttributeAsync("aria-pressed", "true");
            await t.ExpectSoft(t.Canvas.GetByRole(AriaRole.Button)).ToMatchScreenshotAsync("picked");
            await t.ExpectSoft(t.Canvas).ToMatchMarkupBaselineAsync("picked");
            await t.ExpectSoft(t.Page).ToMatchAriaBaselineAsync("picked");
        })
        .Group("when renamed", g => g.TestEach("is called", ["Sea", "Sky"], async (t, label) =>
        {
            await t.UpdateArgsAsync(args => args.Label = label);
            await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToHaveAccessibleNameAsync(label);
        }));

    private static Story<Swatch> Chosen => Plain.Extend(new()
    {
        Name = "Already picked",
        Args = { IsPicked = true },
        Modes = { ["Dark"] = new() { ["theme"] = "dark" } },
    });

    public static Exports Exports => [Chosen.As("Picked")];

    public static Tests Shared => [Each(Plain, Chosen).Test("is square", t => t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToBeSquareAsync())];

    private static Task ToBeSquareAsync(this LocatorExpectation expect) => expect.MatchAsync(async locator =>
    {
        var box = await locator.BoundingBoxAsync();
        return new MatchResult(box is not null && box.Width == box.Height, "be square", $"It is {box?.Width} by {box?.Height}.");
    });
}
