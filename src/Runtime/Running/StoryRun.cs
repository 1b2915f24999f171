using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Report;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>The steps of a run, in order. Nothing here throws: errors collect in the journal, and teardown happens whatever came before.</summary>
internal sealed class StoryRun
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly StoryInstance _instance;
    private readonly ProjectApp _app;
    private readonly ResolvedStory _story;
    private readonly RunJournal _journal;
    private readonly IStage _stage;
    private readonly WarmPage? _page;
    private readonly StoryTree _tree;
    private readonly TimeLimits _limits;
    private Show? _show;

    /// <summary>There is no page when Playwright does not drive the stage.</summary>
    public StoryRun(StoryInstance instance, ProjectApp app, IStage stage, WarmPage? page, TimeSpan timeout)
    {
        (_instance, _app, _story, _journal, _stage, _page) = (instance, app, instance.Story, instance.Journal, stage, page);
        (_tree, _limits) = (new(instance), new(_journal, timeout, new(_journal, stage, page?.Page)));
    }

    /// <summary>Null if the run failed before its services and mocks were made.</summary>
    public StoryContext? Context => _show?.Context;

    /// <summary>What the page needs before it is used again. Known once the run is finished.</summary>
    public PageVerdict Verdict { get; private set; } = new(PageNeed.NewContext, "the run was cut short");

    /// <summary>Services, loaders and BeforeEach, for a renderer that mounts the story itself.</summary>
    public Task PrepareAsync() => _limits.RaceAsync(SetUpAsync, CancellationToken.None);

    /// <summary>The same, and renders the story whatever AutoMount says.</summary>
    public Task ShowAsync(CancellationToken cancellationToken) => _limits.RaceAsync(
        async () =>
        {
            var (t, control) = await SetUpAsync();
            await (control.IsMounted ? Task.CompletedTask : t.MountAsync());
        },
        cancellationToken);

    /// <summary>Everything up to the end of the test's body.</summary>
    public Task PlayAsync(CancellationToken cancellationToken) => _limits.RaceAsync(
        async () =>
        {
            var (t, control) = await SetUpAsync();
            if (_story.AutoMount && !control.IsMounted)
            {
                // With nothing to play, the wait at the end of the run is the only one needed.
                await (_story.Play is null && _story.Body is null ? control.MountAsync() : t.MountAsync());
            }

            await CallAsync(_story.Play, t);
            await CallAsync(_story.Body, t);
            await (control.IsMounted ? VerifyAsync(t) : throw new StoryException("AutoMount is false, and nothing mounted the story. Call await t.MountAsync() in play or in the test."));
        },
        cancellationToken);

    /// <summary>For when code outside these steps has used the run.</summary>
    public Task VerifyAgainAsync() => Context is { WasCutShort: false } t ? _limits.DisposeAsync("The end of the run", () => VerifyAsync(t)) : Task.CompletedTask;

    public async Task<RunResult> FinishAsync()
    {
        if (_journal.Errors.Aborted.IsCompleted)
        {
            _journal.GiveUpPlay();
        }

        await _limits.Diagnosis.LookAtFailureAsync();
        if (_show is var (t, control))
        {
            await TearDownAsync(t, control);
        }

        if (_show is not null && !_limits.IsPageInDoubt)
        {
            var verdict = Verdict;
            await _limits.OnPageAsync("Resetting the page", async () => verdict = await _stage.ResetAsync());
            Verdict = _limits.IsPageInDoubt ? Verdict : verdict;
        }

        // After the reset, which makes Blazor let go of the components.
        LookForLostErrors();
        await _limits.Diagnosis.LookAtFailureAsync();
        await (_page?.Trace?.EndAsync(_journal) ?? Task.CompletedTask);
        _journal.End();
        return new(_story.Entry, _journal.Errors.All, _journal.Log, _journal.Attachments.All, Stopwatch.GetElapsedTime(_start)) { Findings = _journal.Findings.All };
    }

    private static TimeProvider? FakeClockIn(IRunServices services) => services.Provider.GetService<TimeProvider>() is { } clock && !ZonedClock.IsReal(clock) ? clock : null;

    private async Task<Show> SetUpAsync()
    {
        var navigation = new StoryNavigationManager(_story.Route, _stage.Site, _journal, _instance.Navigations, _tree, _stage.Tell);
        var network = new MockNetwork(_journal, _stage.Site, _story.Levels.Select(level => level.Http).OfType<Action<MockHttpMessageHandler>>());
        var services = await _stage.CreateServicesAsync(new(_story, _journal, network, navigation, () => _app.BasisAsync(_story, _journal.Log)));
        var clock = new Lazy<TimeProvider?>(() => FakeClockIn(services));
        var control = new StageControl(new(_journal, network.Unanswered, () => clock.Value), _stage, _page);
        var t = _story.CreateContext(new(_instance, services, network, new(_journal, control.SettleAsync), _tree, control));
        _show = new(t, control);

        await _stage.BeginAsync(new(_story, _journal, _tree, t, navigation, network));
        StubRules.ExplainCasts(_journal.Errors.Hints, _story.Stubs.Values);
        await (_page?.BeginAsync(Guest(), _story.Entry.DisplayName, _story.Timeout, _instance.Viewport, _story.Cookies) ?? Task.CompletedTask);
        foreach (var hook in _story.Hooks.SelectMany(hooks => hooks.Loaders).Concat(_story.Hooks.Select(hooks => hooks.BeforeEach)))
        {
            await CallAsync(hook, t);
        }

        return _show;

        PageGuest Guest() => new(_journal, network, navigation.Record, _stage.SettlesActions ? () => control.SettleAsync(Wait.Events) : clock.Value is null ? null : control.AwaitHandlerStartAsync);
    }

    // After a failure elsewhere, the rest of an abandoned play must not start.
    private Task CallAsync(Func<StoryContext, Task>? hook, StoryContext t) =>
        _journal.Errors.Aborted.IsCompleted ? throw new OperationCanceledException() : hook?.Invoke(t) ?? Task.CompletedTask;

    private async Task VerifyAsync(StoryContext t)
    {
        await t.SettleAsync();
        FindingRules.Apply(_instance);
        t.Parts.Network.Verify();
        _tree.VerifyNoArgIgnored();
    }

    private async Task TearDownAsync(StoryContext t, StageControl control)
    {
        foreach (var afterEach in _story.Hooks.Reverse().Select(hooks => hooks.AfterEach).OfType<Func<StoryContext, Task>>())
        {
            await _limits.HookAsync("AfterEach", () => afterEach(t));
        }

        if (!_journal.Errors.Aborted.IsCompleted)
        {
            await _limits.OnPageAsync("The end of the run", t.Parts.Assertions.VerifyAsync);
        }

        _journal.Findings.Close();
        FindingRules.Apply(_instance);
        await _limits.Diagnosis.LookAtFailureAsync();
        await _limits.OnPageAsync("Disposing the components", control.TakeDown());
        while (_instance.Cleanups.TryPop(out var cleanup))
        {
            await _limits.CleanUpAsync("A cleanup", cleanup);
        }

        await _limits.DisposeAsync("Disposing the services", () => t.Parts.Services.DisposeAsync().AsTask());
    }

    private void LookForLostErrors()
    {
        _tree.ForgetComponent();
        StrayExceptions.Flush(_journal);
        foreach (var unmet in _journal.Errors.Expected.Unmet.Where(_ => !_journal.Errors.Aborted.IsCompleted))
        {
            _journal.Errors.Add(unmet);
        }
    }

    /// <summary>What exists only once the story's services and mocks have been made.</summary>
    private sealed record Show(StoryContext Context, StageControl Control);
}
