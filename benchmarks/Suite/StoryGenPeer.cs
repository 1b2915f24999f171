namespace StoryGen.Suite.Benchmarks;

internal class StoryGenPeer(string key, string name, string template, bool withBuild) : DotnetPeer(key, name, template)
{
    public override async Task PrepareAsync(Workspace workspace, Suite suite)
    {
        await workspace.PackAsync();
        await base.PrepareAsync(workspace, suite);
    }

    protected override Task<Measurement> MeasureAsync(Workspace workspace, Suite suite)
    {
        if (!withBuild)
        {
            return base.MeasureAsync(workspace, suite);
        }

        // As after an edit: the story project compiles again, in a compiler server that is already running.
        var folder = workspace.PathOf(FolderName(suite));
        File.SetLastWriteTimeUtc(Path.Join(folder, "Counter0.cs"), DateTime.UtcNow);
        return Command.RunAsync(folder, "dotnet", "test");
    }

    protected override string Source(int file, int[] stories, bool clicks) =>
        Class(
            file,
            "Counter",
            "Args = { OnChange = Fn() }",
            stories.Select(start => clicks ? Clicking(start) : Rendering(start, "Counter"))
        );

    protected static string Class(int file, string component, string meta, IEnumerable<string> stories) =>
        $$"""
            {{(component == "Counter" ? "using Components;" : "")}}

            [Stories("Counter{{file}}")]
            public partial class Counter{{file}}Stories
            {
                static Meta<{{component}}> Meta => new() { {{meta}} };
            {{string.Concat(stories)}}
            }
            """;

    protected static string Rendering(int start, string component) =>
        $$"""

                public static Story<{{component}}> From{{start}} => Meta.Story(new() { Args = { Start = {{start}} } });

            """;

    private static string Clicking(int start) =>
        $$"""

                public static Story<Counter> From{{start}} => Meta.Story(new()
                {
                    Args = { Start = {{start}} },
                    Play = async t =>
                    {
                        await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
                        await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Count: {{start + 1}}");
                        await t.Expect(t.Args.OnChange).ToHaveBeenCalledWithAsync({{start + 1}});
                    },
                });

            """;
}
