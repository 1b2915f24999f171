namespace Specs;

[Stories("Desk")]
public partial class DeskStories
{
    private static Meta<Desk> Meta => new() { Services = services => services.AddSingleton<Errand>(ListItems) };

    public static Story<Desk> Plain =>
        Meta.Story(
            new()
            {
                Play = async t =>
                {
                    var output = t.Canvas.Locator("output");
                    await t.Expect(output).ToHaveCSSAsync("color", "rgb(1, 2, 3)");
                    await t.Canvas.GetByText("Run").ClickAsync();
                    await t.Expect(output).ToContainTextAsync("]");
                    await (
                        t.Parameters.GetValueOrDefault("then") is Func<StoryContext, Task> then
                            ? then(t)
                            : Task.CompletedTask
                    );
                },
            }
        );
}

internal static class Setup
{
    [Preview]
    public static Preview Project =>
        new()
        {
            App = StoryApp.From<App>().InSandbox(),
            AfterAll = async () =>
            {
                await Depots.Sandboxed.DisposeAsync();
                await Depots.Unguarded.DisposeAsync();
            },
        };
}
