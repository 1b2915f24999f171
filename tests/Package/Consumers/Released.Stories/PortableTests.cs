using Released.Stories.Orders;
using Released.Stories.Swatches;

namespace Released.Stories;

[TestClass]
public sealed class PortableTests
{
    [TestMethod]
    public async Task A_composed_story_runs()
    {
        var story = PortableStories.Compose<Swatch>(typeof(SwatchStories), nameof(SwatchStories.Plain), new() { Args = { Colour = "navy", IsPickedChanged = Fn() } });
        await using var run = await story.RunAsync();
        var t = run.Context;

        await t.Expect(t.Canvas.GetByRole(AriaRole.Button)).ToMatchScreenshotAsync("navy");
        await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
        await t.Expect(t.Args.IsPickedChanged).ToHaveBeenCalledOnceAsync();
        Assert.IsFalse(t.Component.IsPicked);
    }

    [TestMethod]
    public async Task A_composed_story_is_prepared_for_another_renderer()
    {
        var services = new ServiceCollection();
        await using var run = await PortableStories.ComposeAll(typeof(OrderStories)).Single(story => story.Id == "shop-order--sent").PrepareAsync(services);
        await using var provider = services.BuildServiceProvider();

        Assert.AreEqual("Paints", provider.GetRequiredService<Shop>().Name);
        Assert.AreEqual("Sent", run.Context.Loaded["state"]);
        Assert.IsNotNull(run.Fragment);
    }
}
