namespace StoryGen.Server;

/// <summary>
/// How long unfinished handlers are waited for: a quarter of a second in which they do nothing. Time in which they
/// compute, or the machine is too busy to run them, does not count.
/// </summary>
internal sealed class Patience
{
    private const int IdleMilliseconds = 250;
    private const int LongestPause = 16;

    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(5);

    private readonly long _start = Stopwatch.GetTimestamp();
    private int _idle;
    private int _pause = 1;

    /// <summary>Waits a moment. False once patience has run out.</summary>
    public async Task<bool> WaitAsync(Func<bool> isWorking, CancellationToken cancellationToken)
    {
        if (_idle >= IdleMilliseconds || Stopwatch.GetElapsedTime(_start) > Limit)
        {
            return false;
        }

        await Task.Delay(_pause, cancellationToken);
        _idle += isWorking() ? 0 : _pause;
        _pause = Math.Min(_pause * 2, LongestPause);
        return true;
    }
}
