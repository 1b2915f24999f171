namespace StoryGen.Journal;

/// <summary>Follows the code of one circuit or request across awaits and threads, to tell slow work from work that waits.</summary>
internal sealed class ComponentActivity
{
    private static readonly AsyncLocal<Flow?> Current = new(change =>
    {
        change.PreviousValue?.Owner.Count(-1);
        change.CurrentValue?.Owner.Count(+1);
    });

    private readonly Tail<WeakReference<Flow>> _flows = new(1000);
    private int _threads;

    public bool IsExecuting => Volatile.Read(ref _threads) > 0;

    /// <summary>False, after a collection, if no timer, request or source that is left could resume any of the code.</summary>
    public bool CanResume => _flows.Dropped > 0 || _flows.Last(flow => flow.TryGetTarget(out _)) is not null;

    /// <summary>Whether the caller is a component's code, or was started by it.</summary>
    public static bool IsCaller => Current.Value is not null;

    /// <summary>Counts the calling flow, and everything that it starts.</summary>
    public void Enter() => _flows.Add(new(Current.Value = new(this)));

    public void ForgetFlows() => _flows.Clear();

    private void Count(int change) => Interlocked.Add(ref _threads, change);

    private sealed class Flow(ComponentActivity owner)
    {
        public ComponentActivity Owner => owner;
    }
}
