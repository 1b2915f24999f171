namespace StoryGen.Apps;

/// <summary>
/// Environment variables that hold only while an app starts. Starts overlap, so the last to end puts the old values
/// back.
/// </summary>
internal sealed class TemporaryVariables : IDisposable
{
    private static readonly Dictionary<string, (string? Original, int Users)> InUse = [];

    private string[] _names;

    private TemporaryVariables(string[] names) => _names = names;

    public static TemporaryVariables Set(Dictionary<string, string> values)
    {
        lock (InUse)
        {
            foreach (var (name, value) in values)
            {
                var (original, users) = InUse.GetValueOrDefault(name, (Environment.GetEnvironmentVariable(name), 0));
                InUse[name] = (original, users + 1);
                Environment.SetEnvironmentVariable(name, value);
            }
        }

        return new([.. values.Keys]);
    }

    public void Dispose()
    {
        lock (InUse)
        {
            foreach (var name in Interlocked.Exchange(ref _names, []))
            {
                var (original, users) = InUse[name];
                InUse[name] = (original, users - 1);
                if (users == 1)
                {
                    InUse.Remove(name);
                    Environment.SetEnvironmentVariable(name, original);
                }
            }
        }
    }
}
