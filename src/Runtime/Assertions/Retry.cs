using StoryGen.Settings;

namespace StoryGen.Assertions;

/// <summary>Paces repeated checks: quickly at first, since most changes are a render away.</summary>
internal sealed class Retry(TimeSpan? timeout, CancellationToken cancellationToken)
{
    private const int LongestPause = 50;

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly TimeSpan _timeout = timeout ?? BrowserSettings.ExpectTimeout;
    private int _pause = 1;

    /// <summary>Waits for the next try. False when the time is up.</summary>
    public async Task<bool> WaitAsync()
    {
        if (_timeout != Timeout.InfiniteTimeSpan && Stopwatch.GetElapsedTime(_start) >= _timeout)
        {
            return false;
        }

        await Task.Delay(_pause = Math.Min(_pause * 2, LongestPause), cancellationToken);
        return true;
    }
}
