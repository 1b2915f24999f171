namespace Kiosk.Stories;

[TestClass]
public sealed class AddonTests
{
    [TestMethod]
    public void It_reads_the_index() => Assert.AreEqual(StoryIndex.Of(typeof(Setup).Assembly).Count, StampAddon.CountStories(typeof(Setup).Assembly));

    [TestMethod]
    public async Task It_runs_a_portable_story() => Assert.AreEqual("Out of paper.", await StampAddon.FirstErrorAsync(typeof(TillStories), "Broken"));
}
