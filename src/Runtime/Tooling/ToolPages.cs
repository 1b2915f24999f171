using StoryGen.Running;
using StoryGen.Stages;

namespace StoryGen.Tooling;

/// <summary>The browser of a tool's runs. Unlike that of a test run, it may outlive the styles and scripts that its pages have loaded.</summary>
internal sealed class ToolPages
{
    private readonly Lock _gate = new();
    private readonly StorySession _session;

    /// <summary>Each open pool, with the number of runs on it.</summary>
    private readonly Dictionary<StagePool, int> _users = [];
    private StagePool? _current;

    public ToolPages(StorySession session)
    {
        _session = session;
        session.Finishers.Add(() => CloseAsync(_ => true));
    }

    public async Task<T> UseAsync<T>(Func<StagePool, Task<T>> use)
    {
        StagePool pool;
        lock (_gate)
        {
            pool = _current ??= _session.CreatePool();
            _users[pool] = _users.GetValueOrDefault(pool) + 1;
        }

        try
        {
            return await use(pool);
        }
        finally
        {
            lock (_gate)
            {
                _users[pool] = _users.GetValueOrDefault(pool, 1) - 1;
            }

            _ = CloseAsync(IsSpent);
        }
    }

    /// <summary>Later runs get a new browser. The old one closes after its last run.</summary>
    public void Discard()
    {
        lock (_gate)
        {
            _current = null;
        }

        _ = CloseAsync(IsSpent);
    }

    private bool IsSpent(StagePool pool) => pool != _current && _users[pool] == 0;

    private Task CloseAsync(Func<StagePool, bool> isDue)
    {
        StagePool[] due;
        lock (_gate)
        {
            due = [.. _users.Keys.Where(isDue)];
            Array.ForEach(due, pool => _users.Remove(pool));
        }

        return Task.WhenAll(due.Select(pool => pool.DisposeAsync().AsTask()));
    }
}
