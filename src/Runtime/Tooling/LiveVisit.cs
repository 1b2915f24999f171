using System.Diagnostics.CodeAnalysis;
using Microsoft.JSInterop;
using StoryGen.Journal;
using StoryGen.Running;
using StoryGen.Stages;

namespace StoryGen.Tooling;

/// <summary>One story's stay on a live canvas. It takes over the page of the one before, if that was left clean.</summary>
[Experimental(StoryWorkspace.DiagnosticId)]
[SuppressMessage("Design", "CA1001", Justification = "The source has no timer, and abandoned code may still hold its token.")]
internal sealed class LiveVisit(StoryWorkspace workspace, Uri? home, Action changed)
{
    /// <summary>After this, a new page is quicker than waiting for the old one.</summary>
    private static readonly TimeSpan ResetLimit = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _leaving = new();
    private Task<Stage?> _ended = Task.FromResult<Stage?>(null);
    private Exception? _startError;
    private Stage? _stage;

    public StoryRun? Run { get; private set; }

    public Uri? Address { get; private set; }

    public bool IsShown { get; private set; }

    public IReadOnlyList<Exception> Errors => _startError is { } error ? [error] : Run?.Errors.All ?? [];

    public void Start(StoryEntry entry, Preview? overrides, Task<Stage?> previous) => _ended = Detached.Run(async () =>
    {
        _stage = await previous;
        try
        {
            _leaving.Token.ThrowIfCancellationRequested();
            return await StayAsync(new(workspace.Session, workspace.Resolve(entry, overrides))) ? _stage : Close();
        }
        catch (Exception error)
        {
            _startError = error;
            changed();
            return Run is null ? _stage : Close();
        }
    });

    /// <summary>Returns the page, if the next story can have it.</summary>
    public async Task<Stage?> LeaveAsync(bool keepPage)
    {
        var mayBeClean = Run is not ({ Errors.Any: true } or { Story.IsStatic: true });
        _ = _leaving.CancelAsync();
        if (keepPage && mayBeClean && await Task.WhenAny(_ended, Task.Delay(ResetLimit)).ConfigureAwait(false) == _ended)
        {
            return await _ended.ConfigureAwait(false);
        }

        _ = _ended.ContinueWith(_ => Close(), TaskScheduler.Default);
        return null;
    }

    private async Task<bool> StayAsync(StoryRun run)
    {
        Run = run;
        run.Log.Changed += _ => changed();
        await workspace.Session.BeforeAll.WaitAsync(_leaving.Token);
        if (run.Story.IsStatic || _stage is not CircuitStage { IsLost: false })
        {
            Close();
            _stage = await workspace.Routes.OpenAsync(run.Story.IsStatic, home);
            if (_stage is CircuitStage fresh)
            {
                Publish();
                await fresh.ConnectAsync(_leaving.Token);
            }
        }

        run.Stage = _stage;
        var lifecycle = new Lifecycle(run, _leaving.Token);
        await lifecycle.StartAsync(play: false);
        IsShown = !run.Errors.Any;
        Publish();

        var leaving = Task.Delay(Timeout.Infinite, _leaving.Token);
        if (await Task.WhenAny(leaving, run.Errors.Aborted) != leaving)
        {
            changed();
            _ = _stage.Circuit?.JS.InvokeVoidAsync("storygen.showError", string.Join("\n\n", Errors.Select(StoryWorkspace.FormatError))).AsTask();

            // What is left of the story stays to be looked at, while there is a page.
            await Task.WhenAny(leaving, _stage is CircuitStage { Circuit: { } circuit } ? circuit.Closed : leaving);
        }

        await lifecycle.FinishAsync();
        return lifecycle.Verdict.Need == PageNeed.Nothing;
    }

    private void Publish()
    {
        Address = _stage!.Address;
        changed();
    }

    private Stage? Close()
    {
        if (Interlocked.Exchange(ref _stage, null) is { } stage)
        {
            workspace.Routes.Close(stage);
        }

        return null;
    }
}
