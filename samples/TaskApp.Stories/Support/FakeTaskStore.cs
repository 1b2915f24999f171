using TaskApp.Tasks;

namespace TaskApp.Stories.Support;

internal sealed class FakeTaskStore : ITaskStore
{
    public Spy List { get; } = Fn().Named("List").Returns(new TaskItem[] { new(1, "Pay the rent") });

    public Spy Add { get; } = Fn().Named("Add");

    public Spy Save { get; } = Fn().Named("Save");

    public Task<IReadOnlyList<TaskItem>> ListAsync() => List.InvokeAsync<IReadOnlyList<TaskItem>>();

    public Task AddAsync(string title) => Add.InvokeAsync(title);

    public Task SaveAsync(TaskItem task) => Save.InvokeAsync(task);
}
