using StoryGen.Running;

namespace StoryGen.Report;

/// <summary>What cost pages and what was waited for in a session, by cause.</summary>
internal sealed class CostSummary : IRunObserver
{
    private const int CausesShown = 8;

    /// <summary>In pages, and in seconds of waiting.</summary>
    private const int WorthAWarning = 10;

    /// <summary>A few short waits are in every suite.</summary>
    private static readonly TimeSpan WorthTelling = TimeSpan.FromSeconds(1);

    private readonly ConcurrentQueue<(string Cause, string Run)> _pages = new();
    private readonly ConcurrentQueue<(string Cause, string Run, TimeSpan Time)> _waits = new();
    private int _runs;

    private TimeSpan Waited => Sum(_waits.Select(wait => wait.Time));

    /// <summary>MSTest has taken <see cref="Console.Out"/>, and would show this under no test.</summary>
    public static void Print(string text)
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        output.WriteLine(text);
    }

    public void OnEnded(RunResult result)
    {
        Interlocked.Add(ref _runs, result.AsReported.SkipReason is null ? 1 : 0);
        if (result.PageCost is { } cause)
        {
            _pages.Enqueue((cause, result.Entry.DisplayName));
        }

        foreach (var (work, time) in result.Log.Waits)
        {
            _waits.Enqueue((work, result.Entry.DisplayName, time));
        }
    }

    /// <summary>
    /// By default <c>dotnet test</c> shows only warnings, and on Microsoft.Testing.Platform not even those, so there is
    /// a file too.
    /// </summary>
    public void Publish(string path, Action<string> warn)
    {
        var text = Describe();
        if (text is not null)
        {
            (_pages.Count >= WorthAWarning || Waited.TotalSeconds >= WorthAWarning ? warn : Print)(text);
        }

        try
        {
            if (_runs > 0)
            {
                File.WriteAllText(path, (text ?? "No run cost its page, and none waited long.") + Environment.NewLine);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Advice is not worth a failure.
        }
    }

    /// <summary>Null when there is nothing to gain.</summary>
    public string? Describe()
    {
        var pages = _pages
            .GroupBy(page => page.Cause, page => page.Run)
            .OrderByDescending(runs => runs.Count())
            .ThenBy(runs => runs.Key, StringComparer.Ordinal)
            .Select(runs => Row($"{runs.Count()}", $"{runs.Key}, as in {runs.Min(StringComparer.Ordinal)}"));
        var waits = _waits
            .GroupBy(
                wait => wait.Cause,
                (cause, all) =>
                    (Cause: cause, Time: Sum(all.Select(wait => wait.Time)), Longest: all.MaxBy(wait => wait.Time).Run)
            )
            .OrderByDescending(wait => wait.Time)
            .Select(wait => Row(Seconds(wait.Time), $"{wait.Cause}, longest in {wait.Longest}"));
        string[] lines =
        [
            .. _pages.IsEmpty
                ? []
                : Section($"StoryGen: {_pages.Count} of {ValueText.Count(_runs, "run")} cost their page.", [.. pages]),
            .. Waited < WorthTelling
                ? []
                : Section($"StoryGen: runs waited {Seconds(Waited)} for unfinished work.", [.. waits]),
        ];
        return lines.Length == 0 ? null : string.Join(Environment.NewLine, lines);
    }

    private static string[] Section(string heading, string[] causes) =>
        [
            heading,
            .. causes.Take(CausesShown),
            .. causes.Length > CausesShown
                ? [Row("", $"and {causes.Length - CausesShown} more")]
                : Array.Empty<string>(),
        ];

    private static string Row(string amount, string cause) => $"{amount.PadLeft(8)}  {cause}";

    private static TimeSpan Sum(IEnumerable<TimeSpan> times) => new(times.Sum(time => time.Ticks));

    private static string Seconds(TimeSpan time) =>
        string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.0} s");
}
