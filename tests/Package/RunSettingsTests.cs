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

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task Variables_come_from_run_settings_at_a_relative_path(Runner runner)
    {
        await StoryProject.BuiltAsync();
        var folder = Workspace.NewFolder("settings");
        await File.WriteAllTextAsync(
            Path.Join(folder, "my.runsettings"),
            """
            <RunSettings>
              <RunConfiguration>
                <EnvironmentVariables>
                  <STORYGEN_REPORT>1</STORYGEN_REPORT>
                  <STORYGEN_REPORT_DIR>REPORTS</STORYGEN_REPORT_DIR>
                </EnvironmentVariables>
              </RunConfiguration>
              <Playwright><LaunchOptions><Args>["--user-agent=From the run settings"]</Args></LaunchOptions></Playwright>
            </RunSettings>
            """.Replace("REPORTS", folder, StringComparison.Ordinal)
        );

        var run = await TestRun.RunAsync(runner, more =>
            Workspace.DotnetAsync(
                folder,
                [
                    .. StoryProject.For(runner).AssemblyCommand,
                    "--filter",
                    "StoryId=runner--launched",
                    "--settings",
                    "my.runsettings",
                    .. more,
                ]
            )
        );

        run.PassedExactly("Runner > Launched");
        Assert.HasCount(1, Directory.GetFiles(folder, "*.html"));
    }
}
