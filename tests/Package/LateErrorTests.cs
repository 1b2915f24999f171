namespace StoryGen.Package.Tests;

[TestClass]
public sealed class LateErrorTests
{
    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task A_thread_that_throws_after_its_test_fails_the_run_and_no_other_test(Runner runner)
    {
        var run = await StoryProject
            .For(runner)
            .TestAsync(["--filter", "TestCategory=late", "--settings", Workspace.PathOf("serial.runsettings")]);

        run["Late > Guilty"].Is("Passed");
        run["Late > Innocent"].Is("Passed");
        var failure = Assert.ContainsSingle(test => test.State != "Passed", run.Tests);
        Assert.AreEqual("Late > Guilty (after its test)", failure.Name);
        Assert.Contains("The thread broke.", failure.Message);
        Assert.AreNotEqual(0, run.Command.ExitCode, run.Command.ToString());
        Assert.Contains("Failed!", run.Command.Output);
        Assert.Contains("Late > Guilty left work running", run.Command.Output);
        Assert.Contains("The thread broke.", run.Command.Output);
        Assert.DoesNotContain("Innocent left", run.Command.Output);
    }

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task A_task_that_is_found_to_have_failed_after_the_last_test_is_a_failed_result(Runner runner)
    {
        var run = await StoryProject.For(runner).TestAsync(["--filter", "TestCategory=last"]);

        var failure = Assert.ContainsSingle(test => test.State != "Passed", run.Tests);
        Assert.Contains("Last > Guilty left work running", failure.Message);
        Assert.Contains("The task broke.", failure.Message);
        Assert.Contains("Failed!", run.Command.Output);
        Assert.AreNotEqual(0, run.Command.ExitCode, run.Command.ToString());
    }
}
