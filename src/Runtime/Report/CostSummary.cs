namespace StoryGen.Report;

/// <summary>What cost pages and what was waited for in a session, by cause.</summary>
internal sealed class CostSummary
{
    private const int CausesShown = 8;

    /// <summary>A few short waits are in every suite.</summary>
    private static readonly TimeSpan WorthTelling = TimeSpan.FromSeconds(1);

    private readonly ConcurrentQueue<(string Cause, string Run)> _pages = new();
    private readonly ConcurrentQueue<(string Cause, string Run, TimeSpan Time)> _waits = new();
    private int _runs;

    public void Add(RunResult result)
    {
        Interlocked.Add(ref _runs, result.SkipReason is null ? 1 : 0);
        if (result.PageCost is { } cause)
        {
            _pages.Enqueue((cause, result.Entry.DisplayName));
        }

        foreach (var (work, time) in result.Log.Waits)
        {
            _waits.Enqueue((work, result.Entry.DisplayName, time));
        }
    }

    /// <summary>Null when there is nothing to gain.</summary>
    public string? Describe()
    {
        var waited = Sum(_waits.Select(wait => wait.Time));
        var pages = _pages.GroupBy(page => page.Cause, page => page.Run)
            .OrderByDescending(runs => runs.Count()).ThenBy(runs => runs.Key, StringComparer.Ordinal)
            .Select(runs => $"{runs.Count(),8}  {runs.Key}, as in {runs.Min(StringComparer.Ordinal)}");
        var waits = _waits.GroupBy(wait => wait.Cause, (cause, all) => (Cause: cause, Time: Sum(all.Select(wait => wait.Time)), Longest: all.MaxBy(wait => wait.Time).Run))
            .OrderByDescending(wait => wait.Time)
            .Select(wait => $"{Seconds(wait.Time),8}  {wait.Cause}, longest in {wait.Longest}");
        string[] lines =
        [
            .. _pages.IsEmpty ? [] : Section($"StoryGen: {_pages.Count} of {ValueText.Count(_runs, "run")} cost their page.", [.. pages]),
            .. waited < WorthTelling ? [] : Section($"StoryGen: runs waited {Seconds(waited)} for unfinished work.", [.. waits]),
        ];
        return lines.Length == 0 ? null : string.Join(Environment.NewLine, lines);
    }

    private static string[] Section(string heading, string[] causes) =>
        [heading, .. causes.Take(CausesShown), .. causes.Length > CausesShown ? [$"{"",8}  and {causes.Length - CausesShown} more"] : Array.Empty<string>()];

    private static TimeSpan Sum(IEnumerable<TimeSpan> times) => new(times.Sum(time => time.Ticks));

    private static string Seconds(TimeSpan time) => string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.0} s");
}
