namespace StoryGen.Journal;

/// <summary>
/// Follows the code of one circuit or request across awaits and threads, to tell slow work from work that waits.
/// </summary>
internal sealed class ComponentActivity
{
    private readonly RecentItems<WeakReference<Call>> _calls = new(1000);
    private int _threads;

    public bool IsExecuting => Volatile.Read(ref _threads) > 0;

    /// <summary>
    /// False, after a garbage collection, if no timer, request or source is left that could resume any of the code.
    /// </summary>
    public bool CanResume => _calls.Dropped > 0 || _calls.Last(call => call.TryGetTarget(out _)) is not null;

    /// <summary>Whether the caller is a component's code, or was started by it.</summary>
    public static bool IsCaller => RunScope.Current.Component is not null;

    public Call StartCall()
    {
        var call = new Call(this);
        _calls.Add(new(call));
        return call;
    }

    public void ForgetCalls() => _calls.Clear();

    /// <summary>One call into the components, with all that it starts. Only its continuations keep it alive.</summary>
    internal sealed class Call(ComponentActivity owner)
    {
        public void OnThreadEntered() => Interlocked.Increment(ref owner._threads);

        public void OnThreadLeft() => Interlocked.Decrement(ref owner._threads);
    }
}
