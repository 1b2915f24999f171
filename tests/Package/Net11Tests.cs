namespace StoryGen.Package.Tests;

[TestClass]
public sealed class Net11Tests
{
    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task Stories_that_are_rolled_forward_end_as_they_do_on_10(Runner runner)
    {
        var (project, host) = (StoryProject.For(runner), await Net11.Host);
        var usual = await project.MainRun;
        string[] arguments =
        [
            "--filter",
            "TestCategory!=process",
            "--settings",
            Workspace.PathOf("playwright.runsettings"),
        ];

        var run = await TestRun.RunAsync(runner, more =>
            Command
                .Start(
                    Workspace.PathOf(project.Name),
                    runner == Runner.VSTest
                        ?
                        [
                            Command.Dotnet,
                            "test",
                            project.Assembly,
                            .. arguments,
                            .. more,
                            "--",
                            $"RunConfiguration.DotNetHostPath={host}",
                        ]
                        : [host, project.Assembly, .. arguments, .. more],
                    [("DOTNET_ROLL_FORWARD", "LatestMajor")]
                )
                .Ended
        );

        Assert.Contains("On .NET 11.", run["Runner > Launched"].Output);
        CollectionAssert.AreEquivalent(
            States(usual.Tests),
            States(run.Tests.Where(test => !IsOfAssets(test))),
            run.Command.ToString()
        );
        Assert.AreEqual(
            "Passed",
            Assert.ContainsSingle(run.Tests.Where(IsOfAssets).Select(test => test.State).Distinct()),
            run.Command.ToString()
        );

        static bool IsOfAssets(Outcome test) =>
            test.Name.StartsWith("Assets/", StringComparison.Ordinal)
            || test.Name.StartsWith("Pages/", StringComparison.Ordinal);

        // An error that comes after its test is a result only if the run lasts that long.
        static List<string> States(IEnumerable<Outcome> tests) =>
            [
                .. tests
                    .Where(test => !test.Name.EndsWith("(after its test)", StringComparison.Ordinal))
                    .Select(test => $"{test.Name}: {test.State}"),
            ];
    }

    [TestMethod]
    public async Task A_project_for_11_builds_with_a_newer_compiler_and_gets_the_script_of_11()
    {
        var host = await Net11.Host;
        await StoryProject.BuiltAsync();
        (await Workspace.DotnetAsync("Net11/Stories", ["build", "--no-dependencies"])).Succeeded();
        var assembly = Workspace.PathOf("Net11", "Stories", "bin", "Debug", "net11.0", "Net11.Stories.dll");

        var run = await TestRun.RunAsync(Runner.TestingPlatform, more =>
            Command.Start(Workspace.PathOf("Net11"), [host, assembly, .. more], []).Ended
        );

        run["List > Long > scrolls to its end"].Is("Passed");
        run["Page > Posted"].Is("Passed");
        run["Page > Loading"].Is("Passed");
        Assert.DoesNotContain("Waited", run["Page > Loading"].Output);
        Assert.Contains(
            "WebApp serves Blazor's script for .NET 10, but the tests run on .NET 11.",
            run["List > In Older App"].Message
        );
    }
}
