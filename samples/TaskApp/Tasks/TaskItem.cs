namespace TaskApp.Tasks;

public sealed record TaskItem(int Id, string Title, DateOnly? Due = null, bool IsDone = false);
