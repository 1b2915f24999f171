using Microsoft.Extensions.Time.Testing;
using NSubstitute;
using TaskApp.Stories.Support;
using TaskApp.Tasks;

namespace TaskApp.Stories.Tasks;

[Stories("Tasks/Due date")]
public partial class DueDateStories
{
    static Meta<DueDate> Meta => new() { Args = { Date = Example.Today } };

    public static Story<DueDate> Today => Meta.Story()
        .Test("becomes overdue at midnight", async t =>
        {
            await t.Expect(t.Canvas).ToHaveTextAsync("Today");
            Time(t).Advance(TimeSpan.FromHours(15));
            await t.Expect(t.Canvas).ToHaveTextAsync("Overdue");
        });

    public static Story<DueDate> NextWeek => Meta.Story(new() { Args = { Date = Example.Today.AddDays(7) } })
        .Test("is written the German way", new() { Culture = "de-DE" }, async t =>
            await t.Expect(t.Canvas).ToHaveTextAsync("21. März"))
        .Group("on the day", new() { BeforeEach = async t => Time(t).Advance(TimeSpan.FromDays(7)) }, g => g
            .Test("is today", async t => await t.Expect(t.Canvas).ToHaveTextAsync("Today"))
            .Group("at the last minute", new() { BeforeEach = async t => Time(t).Advance(new TimeSpan(14, 59, 0)) }, g => g
                .Test("is still today", async t => await t.Expect(t.Canvas).ToHaveTextAsync("Today"))));

    public static Tests CleaningUp =>
    [
        Today.Test("stops its timer when it goes", new() { AutoMount = false, Services = s => s.AddSingleton(Substitute.ForPartsOf<TimeProvider>()) }, async t =>
        {
            var timer = Substitute.For<ITimer>();
            t.Services.GetRequiredService<TimeProvider>().CreateTimer(_ => { }, null, default, default).ReturnsForAnyArgs(timer);
            await t.MountAsync();
            await t.MountAsync();
            timer.Received(1).Dispose();
        }),
    ];

    static FakeTimeProvider Time(StoryContext t) => (FakeTimeProvider)t.Services.GetRequiredService<TimeProvider>();
}
