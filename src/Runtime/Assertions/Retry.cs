using StoryGen.Settings;

namespace StoryGen.Assertions;

/// <summary>Paces repeated checks: quickly at first, since most changes are a render away.</summary>
internal sealed class Retry(TimeSpan? timeout, RunJournal journal)
{
    private const int LongestPause = 50;

    private readonly long _start = journal.Clock.GetTimestamp();
    private readonly CancellationToken _cancellation = journal.CancellationToken;
    private readonly TimeSpan _timeout = timeout ?? BrowserSettings.Current.ExpectTimeout;
    private int _pause = 1;

    /// <summary>Waits for the next try. False when the time is up.</summary>
    public async Task<bool> WaitAsync()
    {
        if (_timeout != Timeout.InfiniteTimeSpan && journal.Clock.GetElapsedTime(_start) >= _timeout)
        {
            return false;
        }

        _pause = Math.Min(_pause * 2, LongestPause);
        await Task.Delay(TimeSpan.FromMilliseconds(_pause), journal.Clock, _cancellation);
        return true;
    }
}
