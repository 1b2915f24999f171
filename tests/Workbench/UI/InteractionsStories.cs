using StoryGen.Tooling;
using StoryGen.Workbench.Running;

namespace WorkbenchSpecs;

[Stories("Panels/Interactions")]
public static partial class InteractionsStories
{
    private static Meta<InteractionsPanel> Meta =>
        new()
        {
            Args =
            {
                Source = "LoginStories.cs:12",
                OnRun = Fn(),
                OnGoTo = Fn(),
                OnStop = Fn(),
            },
            Tags = ["autodocs"],
        };

    public static Story<InteractionsPanel> NotRun =>
        Meta.Story(new() { Args = { Timeline = new(RunStatus.None, []) } });

    public static Story<InteractionsPanel> Running =>
        Meta.Story(new() { Args = { Timeline = new(RunStatus.Running, Steps(RunStatus.Running, RunStatus.Queued)) } })
            .Test("cannot be stepped", async t =>
            {
                await t.Canvas.GetByLabel("Go forward").ClickAsync(new() { Force = true });
                await t.Expect(t.Canvas.GetByLabel("Go back")).ToBeDisabledAsync();
                await t.Expect(t.Args.OnGoTo).Not.ToHaveBeenCalledAsync();
            });

    public static Story<InteractionsPanel> Paused =>
        Meta.Story(
                new()
                {
                    Args =
                    {
                        Timeline = new(RunStatus.Paused, Steps(RunStatus.Paused, RunStatus.Queued)) { PausedAt = 1 },
                    },
                }
            )
            .Test("steps from the pause", async t =>
            {
                await t.Canvas.GetByLabel("Go forward").ClickAsync();
                await t.Expect(t.Args.OnGoTo).ToHaveBeenLastCalledWithAsync(2);
                await t.Canvas.GetByLabel("Go back").ClickAsync();
                await t.Expect(t.Args.OnGoTo).ToHaveBeenLastCalledWithAsync(0);
            });

    public static Story<InteractionsPanel> Failed =>
        Meta.Story(
            new()
            {
                Args =
                {
                    Timeline = new(RunStatus.Failed, Steps(RunStatus.Passed, RunStatus.Failed))
                    {
                        Errors = ["Expected <h1> to say Welcome.\n   at LoginStories.cs:line 19"],
                        Output = ["warning: slow"],
                    },
                },
            }
        );

    private static StepRow[] Steps(RunStatus click, RunStatus check) =>
        [
            new("Sign in", LoggedStepKind.Step, click == RunStatus.Passed ? click : RunStatus.Running)
            {
                DoneAfter = 2,
                File = "LoginStories.cs",
                Line = 14,
            },
            new("Canvas.GetByLabel(\"Email\").Fill(\"ada@example.com\")", LoggedStepKind.Action, RunStatus.Passed)
            {
                Depth = 1,
                DoneAfter = 1,
                File = "LoginStories.cs",
                Line = 16,
            },
            new("OnChange(\"ada@example.com\")", LoggedStepKind.SpyCall, RunStatus.Passed) { Depth = 1 },
            new("Canvas.GetByRole(AriaRole.Button).Click()", LoggedStepKind.Action, click)
            {
                Depth = 1,
                DoneAfter = 2,
                File = "LoginStories.cs",
                Line = 17,
            },
            new("Expect(Canvas.Locator(\"h1\")).ToHaveTextAsync(\"Welcome\")", LoggedStepKind.Assertion, check)
            {
                DoneAfter = 3,
                File = "LoginStories.cs",
                Line = 19,
            },
        ];
}
