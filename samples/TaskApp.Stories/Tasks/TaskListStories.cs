using Microsoft.AspNetCore.Components;
using TaskApp.Stories.Support;
using TaskApp.Tasks;

namespace TaskApp.Stories.Tasks;

[Stories("Tasks/List")]
public partial class TaskListStories
{
    static Meta<TaskList> Meta => new()
    {
        Args = { Tasks = Example.Tasks, Empty = "Nothing to do.", OnChange = Fn() },
        Tags = ["autodocs"],
    };

    public static Story<TaskList> Mixed => Meta.Story()
        .Test("reports a ticked task", async t =>
        {
            await t.Canvas.GetByLabel("Water the plants").CheckAsync();
            await t.Expect(t.Args.OnChange).ToHaveBeenCalledWithAsync(new { Id = 2, IsDone = true });
        })
        .Test("reports an unticked task", async t =>
        {
            await t.Canvas.GetByLabel("Return the books").UncheckAsync();
            await t.Expect(t.Args.OnChange).ToHaveBeenCalledWithAsync((TaskItem task) => !task.IsDone);
        })
        .Test("shows the due dates of open tasks", async t =>
            await t.Expect(t.Canvas.GetByRole(AriaRole.Time)).ToHaveTextAsync(["Overdue", "Today", "March 21"]))
        .Test("is reordered by dragging", new() { Skip = "The list has no drag handles yet." }, async t =>
        {
            var items = t.Canvas.GetByRole(AriaRole.Listitem);
            await items.Last.DragToAsync(items.First);
            await t.Expect(items.First).ToContainTextAsync("Return the books");
        });

    public static Story<TaskList> Empty => Meta.Story(new() { Args = { Tasks = [] } })
        .Test("says so", async t => await t.Expect(t.Canvas).ToHaveTextAsync("Nothing to do."));

    public static Story<TaskList> WithoutDueDates => Meta.Story(new()
    {
        Services = s => s.AddCascadingValue(_ => new Preferences(ShowsDueDates: false)),
    })
        .Test("has none", async t => await t.Expect(t.Canvas.GetByRole(AriaRole.Time)).ToHaveCountAsync(0))
        .Test("yields to a nearer preference", new()
        {
            Decorators = [Wrap<CascadingValue<Preferences>>(new() { ["Value"] = new Preferences(ShowsDueDates: true) })],
        }, async t => await t.Expect(t.Canvas.GetByRole(AriaRole.Time)).ToHaveCountAsync(3));

    public static Story<TaskList> LongTitle => Meta.Story(new()
    {
        Args = { Tasks = [new(1, "Read https://example.com/handbook/onboarding/everything_about_the_first_week", Example.Today)] },
        Viewport = new(375, 667),
    });
}
