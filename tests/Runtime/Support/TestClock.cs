namespace Specs;

/// <summary>Real time that can jump ahead, so that a test of a time limit need not wait for it.</summary>
/// <param name="hurries">
/// Makes each pause between two looks at the page count twenty times. It is for stories that wait for what never comes,
/// which have the tag <c>waits-in-vain</c>.
/// </param>
internal sealed class TestClock(bool hurries) : TimeProvider
{
    private static readonly TimeSpan ShortestHurriedPause = TimeSpan.FromMilliseconds(16);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(50);

    private readonly List<(ITimer Timer, long Due)> _limits = [];
    private long _skipped;

    /// <summary>Moves the clock of a story's run.</summary>
    public static void Skip(StoryContext t, TimeSpan time) => ((TestClock)t.Parts.Instance.Journal.Clock).Skip(time);

    public override long GetTimestamp() => base.GetTimestamp() + Volatile.Read(ref _skipped);

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = base.CreateTimer(callback, state, dueTime, period);
        if (dueTime > LongestPause)
        {
            lock (_limits)
            {
                _limits.Add((timer, GetTimestamp() + Ticks(dueTime)));
            }
        }
        else if (hurries && dueTime >= ShortestHurriedPause)
        {
            Skip(dueTime * 19);
        }

        return timer;
    }

    private long Ticks(TimeSpan time) => (long)(time.TotalSeconds * TimestampFrequency);

    private void Skip(TimeSpan time)
    {
        Interlocked.Add(ref _skipped, Ticks(time));
        lock (_limits)
        {
            var now = GetTimestamp();
            _limits.ForEach(limit =>
                limit.Timer.Change(GetElapsedTime(now, Math.Max(now, limit.Due)), Timeout.InfiniteTimeSpan)
            );
            _limits.RemoveAll(limit => limit.Due <= now);
        }
    }
}
