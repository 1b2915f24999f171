namespace StoryGen.Suite.Benchmarks;

internal sealed class StorybookPeer() : Peer("storybook", "Storybook with Vitest")
{
    public override async Task PrepareAsync(Workspace workspace, Suite suite)
    {
        var root = workspace.Copy("Storybook");
        foreach (var (file, stories) in suite.Files)
        {
            Workspace.Write(
                Path.Join(root, "src", suite.Key, $"Counter{file}.stories.jsx"),
                Source(file, stories, suite.Clicks)
            );
        }

        if (!Directory.Exists(Path.Join(root, "node_modules")))
        {
            await Command.RunAsync(root, "npm", "install", "--no-audit", "--no-fund");
        }

        // One file is enough for Vite to bundle the dependencies, which it does only once.
        await VitestAsync(root, suite, "Counter0.stories");
    }

    protected override Task<Measurement> MeasureAsync(Workspace workspace, Suite suite) =>
        VitestAsync(workspace.PathOf("Storybook"), suite);

    protected override string Totals(int count) => $@"Tests\s+{count} passed \({count}\)";

    private static Task<Measurement> VitestAsync(string root, Suite suite, params string[] filter)
    {
        Workspace.Write(Path.Join(root, "suite.txt"), suite.Key);
        return Command.RunAsync(
            root,
            "node",
            ["node_modules/vitest/vitest.mjs", "run", "--project=storybook", .. filter]
        );
    }

    private static string Source(int file, int[] stories, bool clicks) =>
        $$"""
            import { expect, fn } from 'storybook/test';
            import { Counter } from '../Counter';

            export default { title: 'Counter{{file}}', component: Counter, args: { onChange: fn() } };
            {{string.Concat(
                stories.Select(start =>
                    clicks ? Clicking(start) : $"\nexport const From{start} = {{ args: {{ start: {start} }} }};\n"
                )
            )}}
            """;

    private static string Clicking(int start) =>
        $$"""

            export const From{{start}} = {
              args: { start: {{start}} },
              play: async ({ args, canvas, userEvent }) => {
                await userEvent.click(canvas.getByRole('button'));
                await expect(canvas.getByRole('status')).toHaveTextContent('Count: {{start + 1}}');
                await expect(args.onChange).toHaveBeenCalledWith({{start + 1}});
              },
            };

            """;
}
