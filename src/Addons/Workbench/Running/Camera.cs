using Microsoft.Playwright;
using StoryGen.Workbench.UI;

namespace StoryGen.Workbench.Running;

/// <summary>Pictures of a run's page: a screencast while it plays, and a screenshot at the end. A page that gives none is no failure.</summary>
internal sealed class Camera(Action changed)
{
    /// <summary>A page that spins in a script never answers.</summary>
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private Task? _filming;
    private volatile bool _isFinished;

    public Picture? Picture { get; private set; }

    public Task StartAsync(IPage page)
    {
        lock (_gate)
        {
            return _isFinished ? Task.CompletedTask : _filming ??= TryAsync(() => page.Screencast.StartAsync(new()
            {
                Quality = 92,
                Size = page.ViewportSize is { } size ? new() { Width = size.Width, Height = size.Height } : null,
                OnFrame = OnFrame,
            }));
        }
    }

    public async Task FinishAsync(IPage page)
    {
        _isFinished = true;
        await (_filming is null ? Task.CompletedTask : TryAsync(page.Screencast.StopAsync));
        await TryAsync(async () => Show(Picture.FromPng(await page.ScreenshotAsync(new() { Caret = ScreenshotCaret.Initial, Scale = ScreenshotScale.Css }))));
    }

    private static async Task TryAsync(Func<Task> work) => await work().WaitAsync(Limit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private Task OnFrame(ScreencastFrame frame)
    {
        if (!_isFinished)
        {
            Show(new($"data:image/jpeg;base64,{Convert.ToBase64String(frame.Data)}", frame.ViewportWidth, frame.ViewportHeight));
        }

        return Task.CompletedTask;
    }

    private void Show(Picture picture)
    {
        Picture = picture;
        changed();
    }
}
