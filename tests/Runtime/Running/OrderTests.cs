using System.Collections.Concurrent;

namespace Specs;

[Stories("Order")]
public partial class OrderStories
{
    internal static readonly ConcurrentDictionary<string, List<string>> Trails = new();

    private static Meta<Probe> Meta =>
        new()
        {
            Tags = ["!test", "run-by-a-spec"],
            Services = services => services.AddSingleton<Witness>(),
            Loaders = [t => t.Mark("meta loader 1"), t => t.Mark("meta loader 2")],
            BeforeEach = t =>
            {
                t.Services.GetRequiredService<Witness>().Trail = Trails[t.Entry.Id] = t.Trail;
                t.Args.OnInit = Fn(() => t.Mark("render"));
                t.Args.OnDispose = Fn(() => t.Mark("unmount"));
                t.OnCleanup(() => t.Mark("older cleanup"));
                t.OnCleanup(() => t.Mark("newer cleanup"));
                return t.Mark("meta before");
            },
            AfterEach = t => t.Mark($"meta after{(t.HasFailed ? " failure" : "")}"),
            Play = t => t.Mark("meta play"),
        };

    private static Story<Probe> Base =>
        Meta.Story(new() { BeforeEach = t => t.Mark("base before"), AfterEach = t => t.Mark("base after") });

    public static Story<Probe> Full =>
        Base.Extend(
                new()
                {
                    Loaders = [t => t.Mark("story loader")],
                    BeforeEach = t => t.Mark("story before"),
                    AfterEach = t => t.Mark("story after"),
                    Play = t => t.Mark("play"),
                }
            )
            .Group(
                "outer",
                new() { BeforeEach = t => t.Mark("outer before"), AfterEach = t => t.Mark("outer after") },
                outer =>
                    outer.Group("inner", new() { BeforeEach = t => t.Mark("inner before") }, inner =>
                        inner.Test(
                            "test",
                            new() { BeforeEach = t => t.Mark("test before"), AfterEach = t => t.Mark("test after") },
                            t => t.Mark("body")
                        )
                    )
            );

    public static Story<Probe> Failing =>
        Meta.Story(
                new()
                {
                    Play = t =>
                    {
                        t.OnCleanup(() => Explode("Cleanup broke."));
                        return Explode("Play broke.");
                    },
                    AfterEach = _ => Explode("AfterEach broke."),
                }
            )
            .Test("test", t => t.Mark("body"));

    public static Story<Probe> FailingEarly => Meta.Story(new() { BeforeEach = _ => Explode("BeforeEach broke.") });

    public static Story<Probe> Manual =>
        Meta.Story(new() { AutoMount = false })
            .Test("test", async t =>
            {
                await t.Mark("arrange");
                await t.MountAsync();
                await t.MountAsync();
            });

    public static Story<Probe> Skipped =>
        Meta.Story(new() { Skip = "Waits for the new design." })
            .Test("anyway", new() { Skip = "" }, t => t.Mark("body"));

    private sealed class Witness : IDisposable
    {
        public List<string> Trail { get; set; } = [];

        public void Dispose() => Trail.Add("dispose");
    }
}

[TestClass]
public sealed class OrderTests
{
    private const string Start =
        "project loader, meta loader 1, meta loader 2, addon before, project before, meta before";
    private const string End = "project after, addon after, unmount, newer cleanup, older cleanup, dispose";

    [TestMethod]
    public async Task Levels_run_inwards_and_unwind_outwards()
    {
        var (outcome, trail) = await RunAsync("order--full:outer-inner-test");

        Assert.IsNull(outcome.Failure);
        Assert.AreEqual(
            "project loader, meta loader 1, meta loader 2, story loader, addon before, project before, meta before, "
                + "base before, story before, outer before, inner before, test before, "
                + $"render, play, body, test after, outer after, story after, base after, meta after, {End}",
            trail
        );
    }

    [TestMethod]
    public async Task A_failure_skips_the_body_but_no_teardown_and_stays_the_first_error()
    {
        var (outcome, trail) = await RunAsync("order--failing:test");

        Assert.AreEqual($"{Start}, render, meta after failure, {End}", trail);
        Assert.AreEqual(
            "Play broke. AfterEach broke. Cleanup broke.",
            string.Join(' ', outcome.Failure!.Errors.Select(error => error.Message))
        );
        Assert.IsGreaterThan(1000, new FileInfo(outcome.Files.Single()).Length);
    }

    [TestMethod]
    public async Task Cleanups_survive_a_failed_hook() =>
        Assert.AreEqual(
            $"{Start}, meta after failure, {End.Replace("unmount, ", "", StringComparison.Ordinal)}",
            (await RunAsync("order--failing-early")).Trail
        );

    [TestMethod]
    public async Task Without_AutoMount_play_comes_first_and_each_mount_is_a_new_instance() =>
        Assert.AreEqual(
            $"{Start}, meta play, arrange, unmount, render, meta after, {End}".Replace(
                "arrange, ",
                "arrange, render, ",
                StringComparison.Ordinal
            ),
            (await RunAsync("order--manual:test")).Trail
        );

    [TestMethod]
    public async Task A_skipped_story_runs_nothing()
    {
        Assert.AreEqual("Waits for the new design.", (await Runs.AsTestAsync("order--skipped")).Skipped);
        Assert.IsFalse(OrderStories.Trails.ContainsKey("order--skipped"));
        Assert.Contains("body", (await RunAsync("order--skipped:anyway")).Trail);
    }

    private static async Task<(Outcome Outcome, string Trail)> RunAsync(string id) =>
        (await Runs.AsTestAsync(id), string.Join(", ", OrderStories.Trails[id]));
}
