namespace Fixture;

[Stories("Basics/Counter")]
public static partial class CounterStories
{
    private static Meta<Counter> Meta => new() { Args = { ["Label"] = "Add", ["OnCount"] = Fn() }, Tags = ["autodocs"] };

    /// <summary>Where every count starts.</summary>
    public static Story<Counter> Default => Meta.Story()
        .Test("counts twice", async t =>
        {
            await t.StepAsync("Click twice", async () =>
            {
                await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
                await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
            });
            await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("2");
        })
        .Test("counts wrongly", new() { Tags = ["broken"] }, async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
            await Microsoft.Playwright.Assertions.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToBeVisibleAsync();
            await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("7", new() { Timeout = 200 });
        })
        .Test("waits its turn", new() { Skip = "Not designed yet." }, t => t.Canvas.ClickAsync());

    public static Story<Counter> ByTen => Meta.Story(new() { Args = { ["Label"] = "Add; ten }", ["Step"] = 10 } });

    public static Story<Counter> Dark => Meta.Story(new() { Globals = { ["theme"] = "dark" }, Viewport = new(375, 200), Tags = ["!autodocs"] });
}
