namespace StoryGen.Journal;

/// <summary>Knows whether some thread is executing a circuit's code right now, which tells slow work from work that waits.</summary>
internal sealed class ComponentActivity
{
    private static readonly AsyncLocal<ComponentActivity?> Owner = new(change =>
    {
        change.PreviousValue?.Count(-1);
        change.CurrentValue?.Count(+1);
    });

    private int _threads;

    public bool IsExecuting => Volatile.Read(ref _threads) > 0;

    /// <summary>Whether the caller is a component's code, or was started by it.</summary>
    public static bool IsCaller => Owner.Value is not null;

    /// <summary>Counts the calling flow, and everything that it starts.</summary>
    public void Enter() => Owner.Value = this;

    private void Count(int change) => Interlocked.Add(ref _threads, change);
}
