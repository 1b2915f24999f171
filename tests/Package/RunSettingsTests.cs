namespace StoryGen.Package.Tests;

[TestClass]
public sealed class RunSettingsTests
{
    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task Playwright_run_settings_are_honoured(Runner runner)
    {
        var run = await StoryProject.For(runner).MainRun;

        run["Runner > Launched"].Is("Passed");
        Assert.Contains("1234", run["Forms/Button > Wrong Text"].Message);
    }
}
