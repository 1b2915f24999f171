namespace StoryGen.Suite.Benchmarks;

/// <summary>The same stories, with the services and the root document of an app.</summary>
internal class WithAppPeer(string key, string name, string app)
    : StoryGenPeer(key, name, $"StoryGen{app}", withBuild: false)
{
    protected string App => app;

    public override Task PrepareAsync(Workspace workspace, Suite suite)
    {
        workspace.Copy(App);
        return base.PrepareAsync(workspace, suite);
    }
}

/// <summary>An app's own pages. Only one on the server has a service to look into.</summary>
internal sealed class InAppPeer(string key, string name, string app, bool isOnServer) : WithAppPeer(key, name, app)
{
    protected override string Source(int file, int[] stories, bool clicks) =>
        $$"""
            using System.Collections.Concurrent;
            using {{App}};

            [Stories("Counter{{file}}")]
            public partial class Counter{{file}}Stories
            {
                static Meta<CounterPage> Meta => new() { InApp = true };
            {{string.Concat(stories.Select(start => Story(start, clicks)))}}
            }
            """;

    private string Story(int start, bool clicks) =>
        $$"""

                public static Story<CounterPage> From{{start}} => Meta.Story(new()
                {
                    Route = "/counter/{{start}}",
                    Play = async t =>
                    {
            {{(
                clicks
                    ? Clicking(start)
                    : "            await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToBeVisibleAsync();"
            )}}
                    },
                });

            """;

    private string Clicking(int start) =>
        $$"""
                        await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
                        await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Count: {{start + 1}}");
                        {{(
                isOnServer ? $"Assert.Contains({start + 1}, t.Services.GetRequiredService<ConcurrentBag<int>>());" : ""
            )}}
            """;
}
