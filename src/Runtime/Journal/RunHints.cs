namespace StoryGen.Journal;

/// <summary>Knows likely causes of some errors, such as a way in which a story differs from the app.</summary>
internal interface IHintSource
{
    IEnumerable<string> HintsFor(Exception error);
}

/// <summary>
/// Likely causes that only the run knows. They stay with the exception, so that every place that shows it has them.
/// </summary>
internal sealed class RunHints
{
    private static readonly ConditionalWeakTable<Exception, string> Attached = [];

    private readonly ConcurrentQueue<IHintSource> _sources = new();
    private readonly HashSet<string> _given = [];

    public static string Of(Exception error) => Attached.TryGetValue(error, out var text) ? text : "";

    public void Add(IHintSource source) => _sources.Enqueue(source);

    /// <summary>Each hint goes to the first error that it fits. Returns the error.</summary>
    public Exception Attach(Exception error)
    {
        lock (_given)
        {
            var hints = _sources.SelectMany(source => source.HintsFor(error)).Where(_given.Add);
            Attached.AddOrUpdate(
                error,
                Of(error)
                    + string.Concat(
                        hints
                            .Select(hint => Environment.NewLine + hint)
                            .Where(line => !Of(error).Contains(line, StringComparison.Ordinal))
                    )
            );
            return error;
        }
    }
}
