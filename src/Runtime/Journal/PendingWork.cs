namespace StoryGen.Journal;

/// <summary>Something that a component has started and not finished. Two with one key are the same work.</summary>
/// <param name="Key">
/// The browser's id for it, or a weak reference to its task, so that work which nothing can finish is collected.
/// </param>
/// <param name="Name">Completes "Waited for …".</param>
internal sealed record PendingWork(object Key, string Name)
{
    /// <summary>Whether a script waits for it, where nothing can be traced.</summary>
    public bool BlocksScript { get; init; }

    public Task? Task => Key is WeakReference<Task> weak && weak.TryGetTarget(out var task) ? task : null;

    /// <summary>From the id and the name that StoryGen's scripts give it.</summary>
    public static PendingWork InBrowser(string[] idAndName) => new(idAndName[0], idAndName[1]);

    public static PendingWork Of(Task task, string name) => new(new WeakReference<Task>(task), name);
}

/// <summary>The tasks of some source that have not ended.</summary>
internal sealed class WorkList
{
    private readonly List<PendingWork> _items = [];

    public PendingWork[] Unfinished
    {
        get
        {
            lock (_items)
            {
                _items.RemoveAll(work => work.Task?.IsCompleted != false);
                return [.. _items];
            }
        }
    }

    /// <summary>Returns the task.</summary>
    public TTask Add<TTask>(TTask task, string name, bool blocksScript = false)
        where TTask : Task
    {
        lock (_items)
        {
            if (!task.IsCompleted && !Unfinished.Any(work => work.Task == task))
            {
                _items.Add(PendingWork.Of(task, name) with { BlocksScript = blocksScript });
            }
        }

        return task;
    }
}
