using Microsoft.Playwright;

namespace StoryGen.Workbench.Running;

/// <summary>
/// Takes screenshots of a run's page, one after another. Playwright's screencast for .NET stops sending after a few
/// frames, and would leave a pause with the picture of an earlier step.
/// </summary>
internal sealed class Camera(Action changed, CancellationToken stopping)
{
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private TaskCompletionSource _nudged = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task? _filming;
    private volatile bool _isFinished;

    public Picture? Picture { get; private set; }

    /// <summary>Starts filming, or says that the page is likely to have changed.</summary>
    public void Watch(IPage page)
    {
        lock (_gate)
        {
            _nudged.TrySetResult();
            _filming ??= Task.Run(() => FilmAsync(page), CancellationToken.None);
        }
    }

    /// <summary>Takes the last picture. The page is left alone from then on.</summary>
    public async Task FinishAsync(IPage page)
    {
        _isFinished = true;
        Watch(page);
        await _filming!;
        await ShootAsync(page);
    }

    // The longer a page is left alone, the less often it is looked at.
    private async Task FilmAsync(IPage page)
    {
        var wait = Shortest;
        while (true)
        {
            Task nudged;
            lock (_gate)
            {
                nudged = (_nudged = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            if (_isFinished || stopping.IsCancellationRequested)
            {
                return;
            }

            await ShootAsync(page);
            wait =
                await Task.WhenAny(nudged, Task.Delay(wait, stopping)) == nudged ? Shortest
                : wait < Longest ? wait * 1.5
                : Longest;
        }
    }

    private async Task ShootAsync(IPage page)
    {
        try
        {
            Picture = Picture.FromPng(
                await page.ScreenshotAsync(
                    new()
                    {
                        Caret = ScreenshotCaret.Initial,
                        Scale = ScreenshotScale.Css,
                        Timeout = 10_000,
                    }
                )
            );
            changed();
        }
        catch (Exception error) when (error is PlaywrightException or TimeoutException)
        {
            // The page is loading, stuck or gone. If that matters, the run says so.
        }
    }
}
