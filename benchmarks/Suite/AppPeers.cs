namespace StoryGen.Suite.Benchmarks;

/// <summary>The same stories, with the services and the root document of PageTest's app.</summary>
internal class WithAppPeer(string key, string name) : StoryGenPeer(key, name, "StoryGenApp", withBuild: false)
{
    public override Task PrepareAsync(Workspace workspace, Suite suite)
    {
        workspace.Copy("App");
        return base.PrepareAsync(workspace, suite);
    }
}

/// <summary>PageTest's own pages, each in an app that is started for its test.</summary>
internal sealed class InAppPeer() : WithAppPeer("inapp", "StoryGen with InApp")
{
    protected override string Source(int file, int[] stories, bool clicks) => $$"""
        using System.Collections.Concurrent;
        using App;

        [Stories("Counter{{file}}")]
        public partial class Counter{{file}}Stories
        {
            static Meta<CounterPage> Meta => new() { InApp = true };
        {{string.Concat(stories.Select(start => Story(start, clicks)))}}
        }
        """;

    private static string Story(int start, bool clicks) => $$"""

            public static Story<CounterPage> From{{start}} => Meta.Story(new()
            {
                Route = "/counter/{{start}}",
                Play = async t =>
                {
        {{(clicks ? Clicking(start) : "            await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToBeVisibleAsync();")}}
                },
            });

        """;

    private static string Clicking(int start) => $$"""
                    await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
                    await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Count: {{start + 1}}");
                    Assert.Contains({{start + 1}}, t.Services.GetRequiredService<ConcurrentBag<int>>());
        """;
}
