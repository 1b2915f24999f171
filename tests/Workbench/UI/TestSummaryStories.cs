namespace WorkbenchSpecs;

[Stories("Sidebar/Test summary")]
public static partial class TestSummaryStories
{
    private static Meta<TestSummary> Meta =>
        new()
        {
            Args =
            {
                OnRun = Fn(),
                OnRunAffected = Fn(),
                OnStop = Fn(),
            },
            Parameters = { ["box"] = "side" },
        };

    public static Story<TestSummary> Idle => Meta.Story();

    public static Story<TestSummary> WithFindings =>
        Meta.Story(new() { Args = { Counts = new(Passed: 12, Skipped: 1, WithFindings: 2) } })
            .Test("counts them among the passed", t =>
                t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("12 passed (2 with findings) 1 skipped")
            );

    public static Story<TestSummary> Affected =>
        Meta.Story(
                new()
                {
                    Args = { Counts = new(Passed: 3), Affected = "The difference from HEAD affects 3 of 40 tests." },
                }
            )
            .Test("says what it found, and can be run again", async t =>
            {
                await t.Expect(t.Canvas).ToContainTextAsync("affects 3 of 40 tests");
                await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Run affected" }).ClickAsync();
                await t.Expect(t.Args.OnRunAffected).ToHaveBeenCalledOnceAsync();
                await t.Expect(t.Args.OnRun).Not.ToHaveBeenCalledAsync();
            });

    public static Story<TestSummary> Running =>
        Meta.Story(new() { Args = { Counts = new(Passed: 12, Failed: 1, Skipped: 2, Unfinished: 25, BatchSize: 40) } })
            .Test("can be stopped", async t =>
            {
                await t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("1 failed 12 passed 2 skipped");
                await t.Expect(t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Run affected" }))
                    .ToBeDisabledAsync();
                await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Stop" }).ClickAsync();
                await t.Expect(t.Args.OnStop).ToHaveBeenCalledOnceAsync();
                await t.Expect(t.Args.OnRun).Not.ToHaveBeenCalledAsync();
            });
}
