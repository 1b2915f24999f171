namespace StoryGen.Journal;

/// <summary>Likely causes that only the run knows. They stay with the exception, so that every place that shows it has them.</summary>
internal sealed class RunHints
{
    private static readonly ConditionalWeakTable<Exception, string> Attached = [];

    private readonly HashSet<string> _given = [];

    public Func<Exception, IEnumerable<string>>? Find { get; set; }

    public static string Of(Exception error) => Attached.TryGetValue(error, out var text) ? text : "";

    /// <summary>Each hint goes to the first error that it fits. Not for several threads at once.</summary>
    public void Attach(Exception error) =>
        Attached.AddOrUpdate(error, string.Concat((Find?.Invoke(error) ?? []).Where(_given.Add).Select(hint => Environment.NewLine + hint)));
}
