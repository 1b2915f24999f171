using NSubstitute;
using NSubstitute.ExceptionExtensions;
using TaskApp.Stories.Support;
using TaskApp.Tasks;

namespace TaskApp.Stories.Tasks;

[Stories("Tasks/Page")]
public partial class TasksPageStories
{
    static Meta<TasksPage> Meta => new()
    {
        Services = s =>
        {
            var store = Substitute.For<ITaskStore>();
            store.ListAsync().Returns(Example.Tasks);
            s.AddSingleton(store);
        },
    };

    public static Story<TasksPage> Loaded => Meta.Story(new()
    {
        Modes =
        {
            ["dark"] = new() { ["theme"] = "dark" },
            ["German phone"] = new() { ["locale"] = "de-DE", ["viewport"] = new Viewport(375, 667) },
        },
    });

    public static Story<TasksPage> Typing => Meta.Story(new() { Play = t => t.Canvas.GetByLabel("New task").FillAsync(" Buy milk ") })
        .Test("adds the task", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Add" }).ClickAsync();
            await t.WaitForAsync(() => Store(t).Received(1).AddAsync("Buy milk"));
            await t.Expect(t.Canvas.GetByLabel("New task")).ToBeEmptyAsync();
        })
        .Test("keeps the text until the task is stored", async t =>
        {
            Store(t).AddAsync("Buy milk").Returns(t.Hold<bool>().Task);
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Add" }).ClickAsync();
            await t.Expect(t.Canvas.GetByLabel("New task")).Not.ToBeEmptyAsync();
        })
        .Test("adds no blank task", async t =>
        {
            await t.Canvas.GetByLabel("New task").FillAsync("  ");
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Add" }).ClickAsync();
            await t.SettleAsync();
            await Store(t).DidNotReceiveWithAnyArgs().AddAsync("");
        });

    public static Story<TasksPage> OnlyOpen => Meta.Story(new() { Route = "/tasks/open?search=plants" })
        .Test("filters by the address", async t =>
            await t.Expect(t.Canvas.GetByRole(AriaRole.Listitem)).ToContainTextAsync("Water the plants"))
        .Test("switches to the done tasks", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Link, new() { Name = "Done" }).ClickAsync();
            await t.Expect(t.Navigations).ToHaveBeenLastCalledWithAsync("/tasks/done");
            await t.Expect(t.Canvas.GetByRole(AriaRole.Listitem)).ToHaveTextAsync(["Return the books"]);
        });

    public static Story<TasksPage> WithoutItsList => Meta.Story(new() { Stubs = [Stub<TaskList>()] })
        .Test("saves what the list reports", async t =>
        {
            var list = t.Stubbed<TaskList>().Single();
            Assert.HasCount(4, list.Tasks);

            var done = list.Tasks[0] with { IsDone = true };
            await list.OnChange.InvokeAsync(done);
            await Store(t).Received(1).SaveAsync(done);
        });

    public static Story<TasksPage> OneTask => Meta.Story(new() { Services = s => s.AddSingleton<ITaskStore, FakeTaskStore>() })
        .Test("saves it when it is ticked", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Checkbox).ClickAsync();
            await t.Expect(((FakeTaskStore)Store(t)).Save).ToHaveBeenCalledWithAsync(new TaskItem(1, "Pay the rent", IsDone: true));
            await t.Expect(((FakeTaskStore)Store(t)).Save).ToHaveBeenCalledOnceAsync();
        });

    public static Story<TasksPage> Loading => Meta.Story(new()
    {
        BeforeEach = async t =>
        {
            var answer = t.Hold<IReadOnlyList<TaskItem>>();
            Store(t).ListAsync().Returns(answer.Task);
            t.Loaded["answer"] = answer;
        },
        Play = t => t.Expect(t.Canvas.GetByRole(AriaRole.Status)).ToHaveTextAsync("Loading…"),
    })
        .Test("shows the tasks once they arrive", async t =>
        {
            ((TaskCompletionSource<IReadOnlyList<TaskItem>>)t.Loaded["answer"]!).SetResult(Example.Tasks);
            await t.Expect(t.Canvas.GetByRole(AriaRole.Listitem)).ToHaveCountAsync(4);
        });

    public static Story<TasksPage> Failed => Meta.Story(new()
    {
        AutoMount = false,
        Allow = Findings.LoggedError,
        Play = async t =>
        {
            Store(t).ListAsync().ThrowsAsync(new IOException("The disk is full."));
            await t.MountAsync();
            await t.Expect(t.Canvas.GetByRole(AriaRole.Alert)).ToContainTextAsync("could not be loaded");
        },
    })
        .Test("tries again", async t =>
        {
            await t.Canvas.GetByRole(AriaRole.Button, new() { Name = "Try again" }).ClickAsync();
            await t.WaitForAsync(() => Store(t).Received(2).ListAsync());
        });

    static ITaskStore Store(StoryContext t) => t.Services.GetRequiredService<ITaskStore>();
}
