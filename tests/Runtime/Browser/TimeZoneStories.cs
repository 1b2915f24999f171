using Microsoft.Extensions.Time.Testing;
using StoryGen.Stages;

namespace Specs;

[Stories("Time zone")]
public partial class TimeZoneStories
{
    internal const string Auckland = "Pacific/Auckland";

    private static Meta<Probe> Meta => new() { TimeZone = Auckland };

    public static Story<Probe> Varied =>
        Meta.Story(
            new()
            {
                Modes = { ["Tokyo"] = new() { ["timeZone"] = "Asia/Tokyo" } },
                Play = t =>
                    IsInAsync(
                        t,
                        t.Entry.DisplayName.Contains("Tokyo", StringComparison.Ordinal) ? "Asia/Tokyo" : Auckland
                    ),
            }
        );

    public static Story<Probe> Pinned =>
        Meta.Story()
            .Test(
                "holds statically, and replaces the system's clock",
                new() { StaticRendering = true, Services = s => s.AddSingleton(TimeProvider.System) },
                t => IsInAsync(t, Auckland)
            )
            .Test(
                "leaves a fake clock alone",
                new() { Services = s => s.AddSingleton<TimeProvider>(new FakeTimeProvider()) },
                async t =>
                {
                    Assert.AreEqual(
                        TimeZoneInfo.Utc,
                        Assert.IsInstanceOfType<FakeTimeProvider>(t.Services.GetService<TimeProvider>()).LocalTimeZone
                    );
                    Assert.AreEqual(Auckland, await OfBrowserAsync(t));
                }
            )
            .Group("must fail", new() { Tags = ["!test", "must-fail"] }, fails =>
                fails
                    .Test(
                        "on an unknown zone",
                        new()
                        {
                            TimeZone = "Middle/Earth",
                            Parameters = Says("The time zone \"Middle/Earth\" is not known"),
                        },
                        _ => Task.CompletedTask
                    )
                    .Test("on a change", new() { Parameters = Says("cannot change during a run") }, t =>
                        t.UpdateGlobalsAsync(globals => globals["timeZone"] = "Asia/Tokyo")
                    )
            );

    internal static async Task IsInAsync(StoryContext t, string zone) =>
        Assert.AreEqual(
            $"{zone} {zone}",
            $"{await OfBrowserAsync(t)} {t.Services.GetRequiredService<TimeProvider>().LocalTimeZone.Id}"
        );

    private static Task<string> OfBrowserAsync(StoryContext t) =>
        t.Page.EvaluateAsync<string>("Intl.DateTimeFormat().resolvedOptions().timeZone");
}

[TestClass]
public sealed class TimeZoneTests
{
    [TestMethod]
    public async Task Each_zone_keeps_its_own_warm_page()
    {
        await using var pool = Runs.Session.CreatePool();

        var (first, other, again) = (
            await RunAsync(pool, TimeZoneStories.Auckland),
            await RunAsync(pool, "Tokyo Standard Time", "Asia/Tokyo"),
            await RunAsync(pool, TimeZoneStories.Auckland)
        );

        Assert.AreNotEqual(first, other);
        Assert.AreEqual(first, again);
    }

    [TestMethod]
    public void A_clock_with_a_zone_is_no_fake()
    {
        Assert.IsTrue(StoryGen.Rendering.ZonedClock.IsReal(new StoryGen.Rendering.ZonedClock(TimeZoneInfo.Utc)));
        Assert.IsFalse(StoryGen.Rendering.ZonedClock.IsReal(new FakeTimeProvider()));
    }

    /// <summary>Returns the id of the document that the run was on.</summary>
    private static async Task<string> RunAsync(StagePool pool, string zone, string? expected = null)
    {
        var (result, page) = await Runs.OnAsync(
            pool,
            "time-zone--pinned",
            new Preview { TimeZone = zone, AfterEach = t => TimeZoneStories.IsInAsync(t, expected ?? zone) }
        );
        Runs.Passed(result);
        return page.Stage.Id;
    }
}
