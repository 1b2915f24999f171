namespace StoryGen.Package.Tests;

[TestClass]
public sealed class LateErrorTests
{
    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task A_timer_that_throws_after_its_test_fails_the_run_and_no_other_test(Runner runner)
    {
        var run = await StoryProject.For(runner).TestAsync(["--filter", "TestCategory=late", "--settings", Workspace.PathOf("serial.runsettings")]);

        run["Late > Guilty"].Is("Passed");
        run["Late > Innocent"].Is("Passed");
        Assert.AreNotEqual(0, run.Command.ExitCode, run.Command.ToString());
        Assert.Contains("Late > Guilty left work running", run.Command.Output);
        Assert.Contains("The timer broke.", run.Command.Output);
        Assert.DoesNotContain("Innocent left", run.Command.Output);
    }
}
