using System.Text;
using StoryGen.Report;
using StoryGen.Running;
using StoryGen.Visual;

namespace Specs;

[TestClass]
public sealed class WorkflowTests : VisualSpec
{
    private static StoryOptions<Counter> Before => Showing("<p>Before</p>");

    private static StoryOptions<Counter> After => Showing("<p>After</p>");

    [TestMethod]
    public async Task A_missing_baseline_fails_and_leaves_a_candidate_to_accept()
    {
        var result = (await ShootAsync()).FailedWith("There is no baseline yet.", "STORYGEN_UPDATE=1");

        var json = result.Json("1.comparison.json");
        var system =
            OperatingSystem.IsWindows() ? "windows"
            : OperatingSystem.IsMacOS() ? "macos"
            : "linux";
        Assert.IsEmpty(Baselines);
        Assert.AreEqual(
            "1 image missing  1.actual.png ",
            $"{json["version"]} {json["kind"]} {json["status"]} {json["expected"]} {json["actual"]} "
                + $"{json["difference"]}"
        );
        Assert.AreEqual(Candidates.Single(), (string?)json["candidatePath"]);
        Assert.StartsWith(
            Path.Join(Folder, "Support", "__baselines__", "v1", "sandbox--plain-"),
            (string?)json["baselinePath"]
        );
        Assert.EndsWith($".chromium-{system}.png", (string?)json["baselinePath"]);

        File.Move((string)json["candidatePath"]!, (string)json["baselinePath"]!);
        Assert.IsEmpty((await ShootAsync()).PassedCleanly().Attachments);
    }

    [TestMethod]
    public async Task A_change_attaches_three_images_and_keeps_the_baseline()
    {
        await AcceptAsync(Before);
        var baseline = await File.ReadAllBytesAsync(Baselines.Single());

        var result = (await ShootAsync(After)).FailedWith(
            "The screenshot differs from its baseline.",
            "of 120,000 pixels differ."
        );

        CollectionAssert.AreEqual(baseline, await File.ReadAllBytesAsync(Baselines.Single()));
        CollectionAssert.AreEqual(baseline, result.Attached("1.expected.png"));
        CollectionAssert.AreEqual(await File.ReadAllBytesAsync(Candidates.Single()), result.Attached("1.actual.png"));
        Assert.Contains(
            pixel => pixel is [230, 0, 40, 255],
            Png.Decode(result.Attached("1.difference.png")).Pixels.Chunk(4)
        );

        (await ShootAsync(Before)).Passed();
        Assert.IsEmpty(Candidates);
    }

    [TestMethod]
    public async Task Another_size_fails_whatever_is_tolerated()
    {
        await AcceptAsync(Showing("<div></div>"));

        var result = await ShootAsync(Showing("<div style='height:468px'></div>", new() { MaxDifferentRatio = 0.99 }));

        result.FailedWith("It is 400 × 500 pixels, and was 400 × 300.");
        Assert.AreEqual("resized", (string?)result.Json("1.comparison.json")["status"]);
        Assert.AreEqual(500, Png.Decode(result.Attached("1.difference.png")).Height);
    }

    [TestMethod]
    public async Task A_corrupt_baseline_is_named_and_can_be_replaced()
    {
        await AcceptAsync();
        await File.WriteAllBytesAsync(Baselines.Single(), (await File.ReadAllBytesAsync(Baselines.Single()))[..100]);

        (await ShootAsync()).FailedWith("The baseline is corrupt: it is cut short.", Baselines.Single(), "Candidate: ");
    }

    [TestMethod]
    [DoNotParallelize]
    public async Task A_Git_LFS_pointer_is_named_and_never_replaced()
    {
        const string Pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n";
        await AcceptAsync();
        await File.WriteAllTextAsync(Baselines.Single(), Pointer, Encoding.ASCII);

        (await ShootAsync()).FailedWith("Git LFS pointer", "git lfs pull", "!Candidate");
        (await UpdateAsync(new())).FailedWith("Git LFS pointer");
        Assert.AreEqual(Pointer, await File.ReadAllTextAsync(Baselines.Single()));
    }

    [TestMethod]
    [DoNotParallelize]
    public async Task Update_accepts_what_is_new_or_changed_and_touches_nothing_else()
    {
        var longAgo = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        (await ShootAsync(Before)).FailedWith("no baseline");

        Assert.Contains("Updated ", (await UpdateAsync(Before)).PassedCleanly().Output);
        Assert.IsEmpty(Candidates);

        File.SetLastWriteTimeUtc(Baselines.Single(), longAgo);
        (await UpdateAsync(Before)).Passed();
        (await UpdateAsync(Showing("<p>After</p>", new() { MaxDifferentRatio = 0.5 }))).Passed();
        (
            await UpdateAsync(Showing("<p>After</p>", play: _ => throw new InvalidOperationException("Broken")))
        ).FailedWith("Broken");
        (await UpdateAsync(After, value: "yes")).FailedWith("STORYGEN_UPDATE is \"yes\"");
        Assert.AreEqual(longAgo, File.GetLastWriteTimeUtc(Baselines.Single()));

        (await UpdateAsync(After)).Passed();
        (await ShootAsync(After)).Passed();
        Assert.IsEmpty(Candidates);
    }

    [TestMethod]
    public async Task A_folder_that_cannot_be_written_to_still_gives_the_image()
    {
        await File.WriteAllTextAsync(Path.Join(Folder, "Support"), "A file in the folder's place");

        var result = (await ShootAsync()).FailedWith("no baseline", "cannot be written to", "!Candidate");

        Assert.AreEqual(400, Png.Decode(result.Attached("1.actual.png")).Width);
    }

    [TestMethod]
    public async Task Each_mode_and_set_of_globals_has_its_own_baseline()
    {
        await AcceptAsync(id: "sandbox--other");
        await AcceptAsync(id: "sandbox--other@dark");
        await AcceptAsync(new() { Globals = { ["theme"] = "sepia" } }, "sandbox--other");

        Assert.HasCount(3, Baselines);
    }

    [TestMethod]
    public async Task Tests_are_shot_only_on_request_and_stories_unless_switched_off()
    {
        (await ShootAsync(id: "sandbox--plain:a-test")).Passed();
        (await ShootAsync(Showing("", new() { Take = Snapshots.None }))).Passed();
        (await ShootAsync(Showing("", new() { IncludeTests = true }), "sandbox--plain:a-test")).FailedWith(
            "no baseline"
        );
    }

    [TestMethod]
    public async Task What_a_hand_written_test_leaves_is_not_compared_with_the_story()
    {
        await using var running = await PortableStories
            .Compose<Counter>(typeof(SandboxStories), nameof(SandboxStories.Plain))
            .RunAsync();
        var t = running.Context;

        await t.Canvas.GetByRole(AriaRole.Button).ClickAsync();
        await t.Expect(t.Args.OnChange).ToHaveBeenCalledOnceAsync();
    }

    [TestMethod]
    public async Task Named_snapshots_are_taken_in_the_middle_of_a_test()
    {
        const string Id = "examples-visual--default:counts";
        await AcceptAsync(id: Id);
        await AcceptAsync(id: Id);
        await AcceptAsync(id: Id);

        (await ShootAsync(id: Id)).PassedCleanly();
        (await ShootAsync(new() { Args = { Start = 7 } }, Id)).FailedWith("The screenshot \"hovered\" differs");
        CollectionAssert.AreEquivalent(
            new[] { ".png", ".html", ".yml" },
            Baselines.Select(Path.GetExtension).ToArray()
        );
    }

    [TestMethod]
    public async Task Soft_snapshots_all_report()
    {
        var result = await ShootAsync(
            new()
            {
                Play = async t =>
                {
                    await t.ExpectSoft(t.Canvas).ToMatchScreenshotAsync("one");
                    await t.ExpectSoft(t.Page).ToMatchScreenshotAsync("../Two: <b>?");
                },
            }
        );

        result.FailedWith("\"one\" could not", "\"../Two: <b>?\" could not", "The screenshot could not");
        Assert.HasCount(3, Candidates);
        Assert.AreEqual("../Two: <b>?", (string?)result.Json("2.comparison.json")["name"]);
    }

    [TestMethod]
    public async Task Misuse_is_an_error()
    {
        static StoryOptions<Counter> Playing(Func<StoryContext<Counter>, Task> play) =>
            Showing("<p>Text</p>", new() { Take = Snapshots.None }, play);
        static Task ShotAsync(StoryContext t) => t.Expect(t.Canvas).ToMatchScreenshotAsync("shot");
        static async Task TwiceAsync(StoryContext t)
        {
            await ShotAsync(t);
            await ShotAsync(t);
        }

        var negated = Playing(t => t.Expect(t.Canvas).Not.ToMatchScreenshotAsync("shot"));

        await AcceptAsync(negated);
        (await ShootAsync(negated)).FailedWith("ToMatchScreenshotAsync cannot be used with Not.");
        (await ShootAsync(Playing(TwiceAsync))).FailedWith("is taken twice in one test");
        (await RunAsync([], Playing(ShotAsync))).FailedWith("Add Addons = [new VisualAddon()]");
        (await ShootAsync(Showing("", new() { Threshold = 20 }))).FailedWith(
            "VisualOptions.Threshold is 20. Make it at least 0 and less than 1."
        );
    }

    [TestMethod]
    public async Task An_inspected_run_gets_its_comparison_when_it_matches_too()
    {
        await AcceptAsync();

        var result = await ShootAsync(new() { Parameters = { ["inspect"] = true } }, isPortable: true);

        Assert.AreEqual("matched", (string?)result.Passed().Json("1.comparison.json")["status"]);
    }

    [TestMethod]
    public async Task Both_addons_report_in_one_run_and_both_see_what_play_left()
    {
        const string Tooltip =
            "<style>img { display: none } p:hover + img { display: block }</style><p>Hover</p><img width=20 height=20>";

        var result = await RunAsync(
            [new AccessibilityAddon(), new VisualAddon { Directory = Folder }],
            Showing(Tooltip, play: t => t.Canvas.Locator("p").HoverAsync())
        );

        result.FailedWith("no baseline", "image-alt");
    }

    private Task<RunResult> UpdateAsync(StoryOptions<Counter> story, string value = "1") =>
        WithVariableAsync("STORYGEN_UPDATE", value, () => ShootAsync(story));
}
