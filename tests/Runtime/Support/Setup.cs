using Microsoft.Playwright;

namespace Specs;

internal static class Setup
{
    private static int _beforeAllRuns;

    public static int BeforeAllRuns => _beforeAllRuns;

    [Preview]
    public static Preview Project =>
        new()
        {
            Addons = [new TrailAddon()],
            Args = { ["Start"] = 0, ["ForEveryComponent"] = true },
            Tags = ["from-project"],
            Globals = { ["theme"] = "light", ["level"] = "project" },
            Parameters =
            {
                ["deep"] = new
                {
                    project = 1,
                    shared = new { a = "project", b = "project" },
                    list = new[] { 1, 2 },
                },
            },
            BeforeAll = () => Task.FromResult(Interlocked.Increment(ref _beforeAllRuns)),
            Loaders = [t => t.Mark("project loader")],
            BeforeEach = t => t.Mark("project before"),
            AfterEach = t => t.Mark("project after"),
            Decorators = [Traced("project")],
            Http = http => http.When("/level").Respond("text/plain", "project"),
        };

    /// <summary>Wraps only where a story asks for it, so that other stories have the canvas to themselves.</summary>
    public static Decorator<StoryContext> Traced(string name) =>
        (story, t) => t.Parameters.ContainsKey("frames") ? Wrap<Frame>(new() { ["Name"] = name })(story, t) : story;

    private sealed class TrailAddon : IStoryAddon
    {
        public Preview Annotations =>
            new()
            {
                Globals = { ["level"] = "addon", ["fromAddon"] = true },
                BeforeEach = t => t.Mark("addon before"),
                AfterEach = t => t.Mark("addon after"),
                Decorators = [Traced("addon")],
            };

        public Task PreparePageAsync(IPage page) => page.AddInitScriptAsync("window.preparedByAddon = true");
    }
}
