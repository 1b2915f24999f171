using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;
using StoryGen.Browser;
using StoryGen.Journal;
using StoryGen.Rendering;
using StoryGen.Report;
using StoryGen.Stages;

namespace StoryGen.Running;

/// <summary>
/// The order of a run: services, loaders, BeforeEach, render, play and body; then AfterEach, unmount, cleanups and dispose.
/// Nothing here throws. Errors collect in the run, and the second half happens whatever became of the first.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The sources have no timers, and abandoned code may still hold their tokens.")]
internal sealed class Lifecycle(StoryRun run, CancellationToken cancellationToken)
{
    private static readonly TimeSpan TeardownLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan StuckPageLimit = TimeSpan.FromSeconds(2);

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource _playing = new();
    private readonly CancellationTokenSource _tearingDown = new();
    private RunServices? _services;
    private bool _hasScreenshot;
    private bool _isPageStuck;

    /// <summary>No limit suits a person who steps through the run.</summary>
    public TimeSpan Timeout { get; init; } = run.Story.Timeout;

    /// <summary>What the page needs before it is used again. Known once the run is finished.</summary>
    public PageVerdict Verdict { get; private set; } = new(PageNeed.NewContext);

    /// <summary>Everything up to the end of the test's body.</summary>
    /// <param name="play">False only renders, whatever AutoMount says.</param>
    /// <param name="foreignServices">The container of another renderer, which then mounts the story itself.</param>
    public Task StartAsync(bool play = true, IServiceCollection? foreignServices = null) => RaceAsync(async () =>
    {
        var (story, t) = (run.Story, run.Context);
        run.CancellationToken = _playing.Token;
        run.Navigation = new(run, run.Stage?.Host.Address ?? new("http://localhost/"));
        run.Network = new(run);
        run.Services = _services = new(run, foreignServices);
        await (run.Stage?.BeginAsync(run) ?? Task.CompletedTask);
        await (run.Page?.BeginAsync(run) ?? Task.CompletedTask);
        foreach (var hook in story.Hooks.SelectMany(hooks => hooks.Loaders).Concat(story.Hooks.Select(hooks => hooks.BeforeEach)))
        {
            await CallAsync(hook);
        }

        if (run.Stage is not null && (story.AutoMount || !play) && !run.IsMounted)
        {
            // With nothing to play, the wait at the end of the run is the only one needed.
            await (play && story.Play is null && story.Body is null ? run.MountAsync() : t.MountAsync());
        }

        if (play)
        {
            await CallAsync(story.Play);
            await CallAsync(story.Body);
            if (!run.IsMounted)
            {
                throw new StoryException("AutoMount is false, and nothing mounted the story. Call await t.MountAsync() in play or in the test.");
            }

            await VerifyAsync();
        }
    });

    /// <param name="afterForeignUse">Whether code outside the pipeline has used the run since it started.</param>
    public async Task<RunResult> FinishAsync(bool afterForeignUse = false)
    {
        if (afterForeignUse && !run.Errors.Aborted.IsCompleted)
        {
            await BoundAsync("The end of the run", VerifyAsync, TeardownLimit);
        }

        if (run.Errors.Aborted.IsCompleted)
        {
            _ = _playing.CancelAsync();
            run.CancellationToken = _tearingDown.Token;
        }

        await ScreenshotAsync();
        foreach (var afterEach in run.Story.Hooks.Reverse().Select(hooks => hooks.AfterEach).Where(hook => hook is not null && _services is not null))
        {
            await BoundAsync("AfterEach", () => afterEach!(run.Context), _isPageStuck ? StuckPageLimit : run.Errors.Any ? Shorter(TeardownLimit) : Timeout);
        }

        await OnPageAsync("The end of the run", run.Assertions.VerifyAsync, when: !run.Errors.Aborted.IsCompleted);
        await ScreenshotAsync();
        await OnPageAsync("Disposing the components", () => run.Stage!.UnmountAsync(), when: run is { IsMounted: true, Stage: not null });
        run.IsMounted = false;
        while (run.Cleanups.TryPop(out var cleanup))
        {
            await BoundAsync("A cleanup", cleanup, Shorter(TeardownLimit));
        }

        await BoundAsync("Disposing the services", () => _services?.DisposeAsync().AsTask() ?? Task.CompletedTask, _isPageStuck ? StuckPageLimit : TeardownLimit);
        await OnPageAsync("Resetting the page", async () => Verdict = await run.Stage!.ResetAsync(), when: run is { Errors.Any: false, Stage: not null });
        await ScreenshotAsync();
        await (run.Page?.Trace?.EndAsync(run) ?? Task.CompletedTask);
        run.HasEnded = true;
        _ = _playing.CancelAsync();
        _ = _tearingDown.CancelAsync();
        return new(run.Story.Entry, run.Errors.All, run.Log, run.Attachments.All, Stopwatch.GetElapsedTime(_start));
    }

    private async Task CallAsync(Func<StoryContext, Task>? hook)
    {
        // After a failure elsewhere, the rest of an abandoned play must not start.
        _playing.Token.ThrowIfCancellationRequested();
        if (hook is not null && !run.Errors.Aborted.IsCompleted)
        {
            await hook(run.Context);
        }
    }

    private async Task VerifyAsync()
    {
        await run.SettleAsync(waitForHandlers: true);
        run.Network.Verify();
        ArgBinder.VerifyNoneIgnored(run);
    }

    private TimeSpan Shorter(TimeSpan limit) => Timeout == System.Threading.Timeout.InfiniteTimeSpan || Timeout < limit ? Timeout : limit;

    /// <summary>Runs until the work ends, something else fails the run, or the time is up. Work that loses is abandoned.</summary>
    private async Task RaceAsync(Func<Task> work)
    {
        var playing = InRunAsync(work);
        try
        {
            if (await Task.WhenAny(playing, run.Errors.Aborted).WaitAsync(Timeout, cancellationToken) == playing && playing.Result is { } error)
            {
                run.Errors.AbortUnlessAborted(error);
            }
        }
        catch (TimeoutException)
        {
            run.Errors.Abort(await TimeoutDiagnosis.ExplainAsync(run, Timeout));
        }
        catch (OperationCanceledException)
        {
            run.Errors.Abort(new StoryException("The test run was cancelled."));
        }
    }

    private async Task BoundAsync(string what, Func<Task> work, TimeSpan limit)
    {
        try
        {
            if (await InRunAsync(work).WaitAsync(Debugger.IsAttached ? System.Threading.Timeout.InfiniteTimeSpan : limit) is { } error)
            {
                run.Errors.Add(error);
            }
        }
        catch (TimeoutException)
        {
            run.Errors.Add(new StoryException($"{what} did not end within {limit.TotalSeconds:0.#} s."));
        }
    }

    /// <summary>Work that may use the page. After a failure the page may be dead, which says nothing new.</summary>
    private async Task OnPageAsync(string what, Func<Task> work, bool when)
    {
        if (!when || _isPageStuck)
        {
            return;
        }

        if (run.Errors.Aborted.IsCompleted)
        {
            await Task.WhenAny(InRunAsync(work), Task.Delay(StuckPageLimit));
        }
        else
        {
            await BoundAsync(what, UntilAbortedAsync, Timeout);
        }

        async Task UntilAbortedAsync()
        {
            var first = await Task.WhenAny(run.Errors.Aborted, work());
            await (run.Errors.Aborted.IsCompleted ? Task.CompletedTask : first);
        }
    }

    // On the thread pool, so that code which blocks cannot block the wait for it.
    private Task<Exception?> InRunAsync(Func<Task> work) => Task.Run(async () =>
    {
        try
        {
            run.Enter();
            await work();
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    });

    private async Task ScreenshotAsync()
    {
        if (_hasScreenshot || !run.Errors.Any || run.Page is not { } page)
        {
            return;
        }

        _hasScreenshot = true;
        _isPageStuck = !await TimeoutDiagnosis.RespondsAsync(page.Page);
        try
        {
            PageUse.Exempt();
            if (!_isPageStuck)
            {
                await run.Attachments.AddAsync("failure.png", await page.Page.ScreenshotAsync(new() { Timeout = (float)TeardownLimit.TotalMilliseconds }));
            }
        }
        catch (Exception error)
        {
            run.Log.Output.Enqueue($"No screenshot could be taken: {error.Message.Split('\n')[0]}");
        }
    }
}
