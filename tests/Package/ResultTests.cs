namespace StoryGen.Package.Tests;

[TestClass]
public sealed class ResultTests
{
    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task Each_story_and_test_is_reported_by_its_display_name(Runner runner)
    {
        var run = await StoryProject.For(runner).MainRun;

        run["Forms/Button > Primary"].Is("Passed");
        run["Forms/Button > Primary > calls OnClick"].Is("Passed");
        run["Forms/Button > Primary > shows \"é\" & <b>"].Is("Passed");
        Assert.HasCount(13, run.Tests, run.Command.ToString());
        Assert.AreNotEqual(0, run.Command.ExitCode);
    }

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task The_sample_in_the_readme_passes(Runner runner)
    {
        (await StoryProject.For(runner).MainRun)["Forms/Send button > Default > calls OnClick"].Is("Passed");

        var sample = File.ReadAllText(Path.Join(Workspace.Repository, "src", "Package", "README.md"))
            .Split("```csharp")[1]
            .Split("```")[0];
        Assert.Contains(sample, File.ReadAllText(Workspace.PathOf("Shared", "SendButtonStories.cs")));
    }

    [TestMethod]
    public async Task A_run_that_lost_many_pages_says_why()
    {
        var run = await StoryProject.Library.TestAssemblyAsync(["--filter", "TestCategory=costly"]);

        Assert.MatchesRegex(
            @"StoryGen: 10 of 11 runs cost their page.\s+10  window.runs was added, as in Process > Costly",
            run.Command.Succeeded().Output
        );
    }

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task Tags_are_categories(Runner runner)
    {
        var run = await StoryProject.For(runner).MainRun;

        Assert.Contains("smoke", run["Forms/Button > Primary > calls OnClick"].Categories);
        Assert.DoesNotContain("smoke", run["Forms/Button > Wrong Text"].Categories);
    }

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task A_story_without_the_test_tag_is_only_in_the_index(Runner runner)
    {
        var project = StoryProject.For(runner);

        Assert.DoesNotContain("Forms/Button > Only Shown", (await project.MainRun).Tests.Select(test => test.Name));
        Assert.Contains(
            "\"forms-button--only-shown\"",
            File.ReadAllText(Path.Join(project.Output, "storygen", "index.json"))
        );
    }

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task A_skipped_story_gives_its_reason(Runner runner)
    {
        var skipped = (await StoryProject.For(runner).MainRun)["Forms/Button > Postponed"];

        skipped.Is("NotExecuted");
        Assert.Contains("Waits for the new design.", skipped.Message + skipped.Output);
    }

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task Stories_run_in_parallel(Runner runner)
    {
        var run = await StoryProject.For(runner).MainRun;

        run["Runner > First"].Is("Passed");
        run["Runner > Second"].Is("Passed");
    }

    [TestMethod]
    [DataRow(Runner.VSTest)]
    [DataRow(Runner.TestingPlatform)]
    public async Task A_story_id_selects_that_story_alone(Runner runner)
    {
        var run = await StoryProject.For(runner).TestAsync(["--filter", "StoryId=forms-button--primary:calls-onclick"]);

        run.PassedExactly("Forms/Button > Primary > calls OnClick");
    }
}
