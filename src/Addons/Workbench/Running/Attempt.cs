using Microsoft.Playwright;
using StoryGen.Tooling;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Running;

/// <summary>
/// One run that a person watches. It goes on until a number of actions and assertions are done, and waits there.
/// </summary>
internal sealed class Attempt : IDisposable
{
    /// <summary>The target of a run that waits nowhere.</summary>
    public const int End = int.MaxValue;

    private readonly Lock _gate = new();
    private readonly CancellationTokenSource _stopping = new();
    private readonly Camera _camera;
    private readonly Action _changed;
    private TaskCompletionSource _moved = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _target;
    private int _begun;

    public Attempt(Project project, StoryEntry entry, string resultsDirectory, int target, Action changed)
    {
        (_target, _changed, _camera) = (target, changed, new(changed, _stopping.Token));
        Run = project.Workspace.Run(
            entry,
            new()
            {
                // The addons then report on a run that passes, too.
                Overrides = new() { Parameters = { ["inspect"] = true } },
                Timeout = target == End ? null : Timeout.InfiniteTimeSpan,
                ResultsDirectory = resultsDirectory,
                Changed = changed,
                BeforeStep = BeforeStepAsync,
                AfterPlay = AfterPlayAsync,
            },
            _stopping.Token
        );
    }

    public ObservedRun Run { get; }

    public Picture? Picture => _camera.Picture;

    /// <summary>Null while the run is moving.</summary>
    public Pause? Pause { get; private set; }

    public bool IsStopped => _stopping.IsCancellationRequested;

    public void MoveTo(int target)
    {
        lock (_gate)
        {
            (_target, Pause) = (target, null);
            _moved.SetResult();
            _moved = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    /// <summary>Uses the paused page as a person would, after which the run has no result.</summary>
    public Task UseAsync(Func<StoryContext, Task> use) =>
        Run.TakeOverAsync(async t =>
        {
            await use(t);
            _camera.Watch(t.Page);
        });

    public void Dispose() => _ = _stopping.CancelAsync();

    private async Task BeforeStepAsync(IPage page, int position)
    {
        lock (_gate)
        {
            _begun = Math.Max(_begun, position + 1);
        }

        _camera.Watch(page);
        await HoldAsync(new(page, position, IsAfterPlay: false));
    }

    private async Task AfterPlayAsync(IPage page)
    {
        if (_target != End)
        {
            _camera.Watch(page);
            await HoldAsync(new(page, _begun, IsAfterPlay: true));
        }

        await _camera.FinishAsync(page);
    }

    private async Task HoldAsync(Pause pause)
    {
        while (true)
        {
            Task moved;
            lock (_gate)
            {
                if (pause.IsAfterPlay ? _target == End : pause.Done < _target)
                {
                    return;
                }

                // Steps that were started together wait together, at the first of them.
                Pause = Pause is { } earlier && earlier.Done < pause.Done && !pause.IsAfterPlay ? earlier : pause;
                moved = _moved.Task;
            }

            _changed();
            await moved.WaitAsync(_stopping.Token);
        }
    }
}

/// <param name="Page">The real page, which stays as it is during the pause.</param>
/// <param name="Done">How many actions and assertions came before.</param>
/// <param name="IsAfterPlay">Whether only the teardown is left.</param>
internal sealed record Pause(IPage Page, int Done, bool IsAfterPlay);
