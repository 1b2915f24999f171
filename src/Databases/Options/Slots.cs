namespace StoryGen.Databases;

/// <summary>
/// Numbers for databases' names. They are used again, since drivers keep something for each name that they have seen.
/// </summary>
internal sealed class Slots
{
    private readonly ConcurrentStack<int> _free = new();
    private int _count;

    public int Take() => _free.TryPop(out var slot) ? slot : Interlocked.Increment(ref _count);

    public void Return(int slot) => _free.Push(slot);
}
