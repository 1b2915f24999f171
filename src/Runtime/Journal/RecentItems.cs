namespace StoryGen.Journal;

/// <summary>The newest items of a log, so that a component that logs forever cannot fill the memory.</summary>
internal sealed class RecentItems<T>(int capacity)
    where T : class
{
    private readonly Queue<T> _items = new();

    public int Dropped { get; private set; }

    public void Add(T item)
    {
        lock (_items)
        {
            _items.Enqueue(item);
            if (_items.Count > capacity)
            {
                _items.Dequeue();
                Dropped++;
            }
        }
    }

    public void Clear()
    {
        lock (_items)
        {
            _items.Clear();
            Dropped = 0;
        }
    }

    public T? Last(Func<T, bool> predicate)
    {
        lock (_items)
        {
            return _items.LastOrDefault(predicate);
        }
    }

    public T[] ToArray()
    {
        lock (_items)
        {
            return [.. _items];
        }
    }
}
