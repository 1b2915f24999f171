using System.Globalization;

namespace StoryGen.Package.Tests;

/// <summary>A run that stands still in the middle of the story <c>ProcessStories.Held</c>.</summary>
internal sealed class HeldRun
{
    public const string Story = "Process > Held";

    private readonly string _folder = Workspace.NewFolder("hold");
    private readonly Task<TestRun> _results;
    private (int Id, Task<Command> Ended) _command;

    private HeldRun(Sandbox sandbox, StoryProject project, (string Name, string Value)[] variables) =>
        _results = TestRun.RunAsync(project.Runner, more =>
        {
            _command = sandbox.Start(
                [Command.Dotnet, .. project.AssemblyCommand, "--filter", "StoryId=process--held", .. more],
                [("HOLD_FOLDER", _folder), .. variables]
            );
            return _command.Ended;
        });

    /// <summary>The process that runs the tests.</summary>
    public int TestHost => Note[0];

    public int Port => Note[1];

    /// <summary>For a run that is not released, and so may leave no results.</summary>
    public Task<Command> Ended => _command.Ended;

    private int[] Note =>
        [
            .. Path.GetFileNameWithoutExtension(Directory.GetFiles(_folder, "*.held")[0])
                .Split('-')
                .Select(part => int.Parse(part, CultureInfo.InvariantCulture)),
        ];

    public static async Task<HeldRun> StartAsync(
        Sandbox sandbox,
        StoryProject project,
        params (string Name, string Value)[] variables
    )
    {
        await StoryProject.BuiltAsync();
        var run = new HeldRun(sandbox, project, variables);
        Assert.IsTrue(
            await Sandbox.EventuallyAsync(() => run.Ended.IsCompleted || Directory.GetFiles(run._folder).Length > 0),
            "The story did not start."
        );
        if (run.Ended.IsCompleted)
        {
            Assert.Fail($"The run ended before its story was released. {await run.Ended}");
        }

        return run;
    }

    public void PressCtrlC() => LinuxProcess.SendToGroup(_command.Id, Signal.Interrupt);

    public Task<TestRun> ReleaseAsync()
    {
        File.WriteAllText(Path.Join(_folder, "released"), "");
        return _results;
    }
}
