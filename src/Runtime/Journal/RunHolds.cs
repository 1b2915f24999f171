namespace StoryGen.Journal;

/// <summary>
/// The tasks that a run keeps unfinished on purpose, as for a loading state. What waits for one is not waited for.
/// </summary>
internal sealed class RunHolds
{
    private readonly ConcurrentQueue<Task> _tasks = new();

    public IEnumerable<Task> Open => _tasks.Where(task => !task.IsCompleted);

    /// <summary>A task that never ends, declared to the calling code's run.</summary>
    public static Task<T> Never<T>() => (RunJournal.Current?.Holds ?? new()).Declare<T>().Task;

    public TaskCompletionSource<T> Declare<T>()
    {
        var source = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _tasks.Enqueue(source.Task);
        return source;
    }
}
