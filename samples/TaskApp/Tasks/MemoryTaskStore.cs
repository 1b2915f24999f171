using System.Collections.Concurrent;

namespace TaskApp.Tasks;

internal sealed class MemoryTaskStore : ITaskStore
{
    private readonly ConcurrentDictionary<int, TaskItem> _tasks = new();
    private int _lastId = 2;

    public MemoryTaskStore(TimeProvider time)
    {
        _tasks[1] = new(1, "Run the app", IsDone: true);
        _tasks[2] = new(2, "Run its stories", DateOnly.FromDateTime(time.GetLocalNow().Date));
    }

    public Task<IReadOnlyList<TaskItem>> ListAsync() => Task.FromResult<IReadOnlyList<TaskItem>>([.. _tasks.Values.OrderBy(task => task.Id)]);

    public Task AddAsync(string title) => SaveAsync(new(Interlocked.Increment(ref _lastId), title));

    public Task SaveAsync(TaskItem task)
    {
        _tasks[task.Id] = task;
        return Task.CompletedTask;
    }
}
