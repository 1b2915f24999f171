using Library;

namespace Consumer;

[Stories("Faulty")]
public static partial class FaultyStories
{
    static Meta<Faulty> Meta => new();

    public static Story<Faulty> Lifecycle => Meta.Story(new() { Args = { FailsToStart = true } });

    public static Story<Faulty> Handler => Meta.Story(new() { Play = t => ClickAndWaitAsync(t, "Save") });

    public static Story<Faulty> Script => Meta.Story(new() { Play = t => ClickAndWaitAsync(t, "Run script") });

    private static async Task ClickAndWaitAsync(StoryContext t, string button)
    {
        await t.Canvas.GetByText(button).ClickAsync();
        await t.Canvas.GetByText("Never there").ClickAsync();
    }
}
