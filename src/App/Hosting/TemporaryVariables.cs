namespace StoryGen.Apps;

/// <summary>
/// Environment variables that hold only while an app makes its builder. Starts with equal values overlap, and the last
/// to end puts the old values back. One with other values waits for that.
/// </summary>
internal sealed class TemporaryVariables : IDisposable
{
    private static readonly Dictionary<string, string?> Originals = [];
    private static Dictionary<string, string> _current = [];
    private static int _users;

    private int _isDisposed;

    public TemporaryVariables(Dictionary<string, string> values)
    {
        lock (Originals)
        {
            while (_users > 0 && values.Except(_current).Any())
            {
                Monitor.Wait(Originals);
            }

            if (_users++ == 0)
            {
                foreach (var (name, value) in _current = values)
                {
                    Originals[name] = Environment.GetEnvironmentVariable(name);
                    Environment.SetEnvironmentVariable(name, value);
                }
            }
        }
    }

    public void Dispose()
    {
        lock (Originals)
        {
            if (Interlocked.Exchange(ref _isDisposed, 1) == 0 && --_users == 0)
            {
                foreach (var name in _current.Keys)
                {
                    Environment.SetEnvironmentVariable(name, Originals[name]);
                }

                Monitor.PulseAll(Originals);
            }
        }
    }
}
