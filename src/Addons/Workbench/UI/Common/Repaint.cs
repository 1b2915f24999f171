namespace StoryGen.Workbench.UI;

/// <summary>Turns a burst of changes, from any thread, into one render a moment later.</summary>
internal sealed class Repaint(Func<Task> render, int milliseconds = 20)
{
    private int _isRequested;

    /// <summary>
    /// Never renders in the caller's flow: that may be a run's, in the middle of a call to Playwright.
    /// </summary>
    public void Request()
    {
        if (Interlocked.Exchange(ref _isRequested, 1) == 0)
        {
            ThreadPool.UnsafeQueueUserWorkItem(state => _ = RenderAsync(), state: null);
        }
    }

    private async Task RenderAsync()
    {
        await Task.Delay(milliseconds);
        Volatile.Write(ref _isRequested, 0);
        await render();
    }
}
