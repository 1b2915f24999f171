namespace StoryGen.Suite.Benchmarks;

internal sealed class BunitPeer() : DotnetPeer("bunit", "bUnit (no browser)", "Bunit")
{
    protected override string Source(int file, int[] stories, bool clicks) =>
        $$"""
            using Bunit;
            using Components;

            namespace Tests;

            [TestClass]
            public class Counter{{file}}Tests : BunitContext
            {
            {{string.Concat(stories.Select(start => Test(start, clicks)))}}
            }
            """;

    private static string Test(int start, bool clicks) =>
        $$"""
                [TestMethod]
                public void From{{start}}()
                {
                    List<int> changes = [];
                    var counter = Render<Counter>(args => args.Add(c => c.Start, {{start}}).Add(c => c.OnChange, changes.Add));
            {{(clicks ? Clicking(start) : "")}}
                }

            """;

    private static string Clicking(int start) =>
        $$"""
                    counter.Find("button").Click();
                    Assert.AreEqual("Count: {{start + 1}}", counter.Find("output").TextContent);
                    Assert.Contains({{start + 1}}, changes);
            """;
}
