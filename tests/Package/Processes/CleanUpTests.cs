namespace StoryGen.Package.Tests;

/// <summary>However a run ends, it leaves no process and no temporary file.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class CleanUpTests : IDisposable
{
    private const string Driver = "run-driver";
    private const string Browser = "--remote-debugging-pipe";

    private readonly Sandbox _sandbox = new();

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task After_Ctrl_C(Runner runner)
    {
        var run = await HoldAsync(StoryProject.For(runner));

        run.PressCtrlC();

        await _sandbox.IsLeftCleanAsync();
        Assert.AreNotEqual(0, (await run.Ended).ExitCode);
    }

    // As the stop button of an editor does.
    [TestMethod]
    public async Task After_the_tests_were_killed()
    {
        var run = await HoldAsync(StoryProject.WebApp);

        Assert.IsTrue(_sandbox.Processes.Single(process => process.Id == run.TestHost).Kill());

        await _sandbox.IsLeftCleanAsync();
    }

    [TestMethod]
    [DataRow(Driver)]
    [DataRow(Browser)]
    public async Task After_a_helper_process_was_killed_and_the_test_tried_again(string victim)
    {
        var run = await HoldAsync(StoryProject.WebApp);

        // The last, since a browser may be started by a script.
        Assert.IsTrue(Find(victim).Last().Kill());
        var results = await run.ReleaseAsync();

        results.PassedExactly(HeldRun.Story);
        Assert.Contains("This is a second try.", results[HeldRun.Story].Output);
        await _sandbox.IsLeftCleanAsync();
    }

    [TestMethod]
    public async Task After_a_failure_that_was_traced()
    {
        var failure = (
            await _sandbox.TestAsync(StoryProject.Library, "StoryId=process--failing", ("STORYGEN_TRACE", "1"))
        )["Process > Failing"];

        failure.Is("Failed");
        Assert.Contains(
            file => file.EndsWith(".zip", StringComparison.Ordinal) && File.Exists(file),
            failure.Attachments
        );
        await _sandbox.IsLeftCleanAsync();
    }

    [TestMethod]
    public async Task After_two_runs_at_once_that_both_pass()
    {
        var runs = await Task.WhenAll(
            HeldRun.StartAsync(_sandbox, StoryProject.WebApp),
            HeldRun.StartAsync(_sandbox, StoryProject.WebApp)
        );
        Assert.HasCount(2, Find(Driver));

        // The second needs its browser and its files after the first has cleaned up.
        foreach (var run in runs)
        {
            var results = await run.ReleaseAsync();
            results.PassedExactly(HeldRun.Story);
            Assert.DoesNotContain("second try", results[HeldRun.Story].Output);
        }

        await _sandbox.IsLeftCleanAsync();
    }

    public void Dispose() => _sandbox.Dispose();

    /// <summary>Also checks that the sandbox sees what could be left.</summary>
    private async Task<HeldRun> HoldAsync(StoryProject project)
    {
        var run = await HeldRun.StartAsync(_sandbox, project);

        Assert.HasCount(1, Find(Driver));
        Assert.IsNotEmpty(Find(Browser));
        Assert.IsNotEmpty(Directory.GetDirectories(_sandbox.Temp, "playwright*profile*", SearchOption.AllDirectories));
        return run;
    }

    private List<LinuxProcess> Find(string argument) =>
        [
            .. _sandbox.Processes.Where(process =>
                process.CommandLine is var line
                && line.Contains(argument, StringComparison.Ordinal)
                && !line.Contains("--type=", StringComparison.Ordinal)
            ),
        ];
}
