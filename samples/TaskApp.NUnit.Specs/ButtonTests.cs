using NUnit.Framework;

namespace TaskApp.Specs;

public sealed class ButtonTests
{
    private static IEnumerable<ComposedStory> All => PortableStories.ComposeAll(typeof(ButtonStories));

    [TestCaseSource(nameof(All))]
    public async Task Is_at_least_32_pixels_high(ComposedStory story)
    {
        await using var run = await story.RunAsync();

        var box = await run.Context.Canvas.GetByRole(AriaRole.Button).BoundingBoxAsync();

        Assert.That(box?.Height, Is.GreaterThanOrEqualTo(32));
    }
}
