namespace StoryGen.Journal;

/// <summary>What StoryGen cannot do in this process, though no verdict depends on it. Each is shown once.</summary>
internal static class Warnings
{
    private static readonly ConcurrentDictionary<string, bool> Known = new();
    private static readonly ConcurrentQueue<string> Unshown = new();

    public static void Add(string text)
    {
        if (Known.TryAdd(text, true))
        {
            Unshown.Enqueue($"StoryGen: {text}");
        }
    }

    public static void ShowNew(Action<string> show)
    {
        while (Unshown.TryDequeue(out var text))
        {
            show(text);
        }
    }
}
