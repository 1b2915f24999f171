namespace TaskApp.Tasks;

public interface ITaskStore
{
    Task<IReadOnlyList<TaskItem>> ListAsync();

    Task AddAsync(string title);

    Task SaveAsync(TaskItem task);
}
