namespace Specs;

// They share the project's list of orphans.
[TestClass]
[DoNotParallelize]
public sealed class OrphanTests : VisualSpec
{
    private static string List => Path.Join(Session.Project.ProjectDirectory, "TestResults", "storygen", "orphans.txt");

    private static StoryOptions<Counter> WithNamedShot =>
        new() { Play = t => t.ExpectSoft(t.Canvas).ToMatchScreenshotAsync("named") };

    [TestMethod]
    public async Task The_baselines_of_a_story_that_is_gone_or_has_moved_are_listed_and_kept()
    {
        await AcceptAsync();
        var own = Baselines.Single();
        string[] orphans = [Copy(own, "sandbox--plain", "sandbox--gone"), Copy(own, "Support", "Elsewhere")];

        CollectionAssert.AreEquivalent(orphans, await OrphansAfterAsync(addon => ShootAsync(addon: addon)));
        Assert.HasCount(3, Baselines);
    }

    [TestMethod]
    public async Task A_snapshot_that_its_test_no_longer_takes_is_listed()
    {
        await AcceptAsync(WithNamedShot);

        Assert.Contains(".named-", (await OrphansAfterAsync(addon => ShootAsync(addon: addon))).Single());
        Assert.IsEmpty(await OrphansAfterAsync(addon => ShootAsync(WithNamedShot, addon: addon)));
    }

    [TestMethod]
    public async Task A_test_that_was_left_out_or_failed_keeps_its_baselines()
    {
        await AcceptAsync(WithNamedShot);

        Assert.IsEmpty(await OrphansAfterAsync(addon => ShootAsync(id: "sandbox--plain:a-test", addon: addon)));
        Assert.IsEmpty(await OrphansAfterAsync(addon => ShootAsync(Showing("Changed"), addon: addon)));
        Assert.IsEmpty(await OrphansAfterAsync(addon => ShootAsync(addon: addon, isPortable: true)));
    }

    [TestMethod]
    public async Task Other_platforms_hand_written_tests_and_other_projects_keep_theirs()
    {
        await AcceptAsync();
        var own = Baselines.Single();
        Copy(own, "chromium-", "firefox-");
        Copy(own, ".png", ".received.png");
        Copy(own, Path.GetFileName(own), "notes.txt");
        Copy(own, "Support", "Nested");
        await File.WriteAllTextAsync(Path.Join(Folder, "Nested", "Nested.csproj"), "");
        await AcceptAsync(WithNamedShot, isPortable: true);

        Assert.IsEmpty(await OrphansAfterAsync(addon => ShootAsync(addon: addon)));
    }

    [TestMethod]
    public async Task A_shortened_name_is_in_use_until_its_snapshot_goes()
    {
        StoryOptions<Counter> options = new()
        {
            Play = t => t.ExpectSoft(t.Canvas).ToMatchScreenshotAsync("a name that is long enough"),
        };
        await AcceptAsync(options, id: "sandbox--plain:a-test");

        Assert.IsEmpty(
            await OrphansAfterAsync(addon => ShootAsync(options, id: "sandbox--plain:a-test", addon: addon))
        );
        Assert.Contains(
            ".a_name_t-",
            (await OrphansAfterAsync(addon => ShootAsync(id: "sandbox--plain:a-test", addon: addon))).Single()
        );
    }

    [TestMethod]
    public async Task They_fail_the_run_on_request()
    {
        await AcceptAsync();
        var orphan = Copy(Baselines.Single(), "sandbox--plain", "sandbox--gone");

        var failure = await Assert.ThrowsAsync<ExpectationException>(() =>
            OrphansAfterAsync(addon => ShootAsync(addon: addon), fails: true)
        );

        Assert.Contains(orphan, failure.Message);
    }

    private string Copy(string file, string part, string replacement)
    {
        var copy = Folder + file[Folder.Length..].Replace(part, replacement, StringComparison.Ordinal);
        Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
        File.Copy(file, copy);
        return copy;
    }

    private async Task<string[]> OrphansAfterAsync(Func<VisualAddon, Task> run, bool fails = false)
    {
        var addon = new VisualAddon { Directory = Folder, FailOnOrphans = fails };
        await run(addon);
        await ((IStoryAddon)addon).Annotations!.AfterAll!();
        return File.Exists(List) ? await File.ReadAllLinesAsync(List) : [];
    }
}
