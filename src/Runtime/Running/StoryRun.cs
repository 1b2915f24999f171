using StoryGen.Assertions;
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
    private readonly ResolvedStory _story;
    private readonly RunJournal _journal;
    private readonly IStage _stage;
    private readonly WarmPage? _page;
    private readonly StoryTree _tree;
    private readonly StageControl _control;
    private readonly RunAssertions _assertions;
    private readonly TimeLimits _limits;

    /// <summary>There is no page when Playwright does not drive the stage.</summary>
    public StoryRun(StoryInstance instance, IStage stage, WarmPage? page, TimeSpan timeout)
    {
        (_instance, _story, _journal, _stage, _page) = (instance, instance.Story, instance.Journal, stage, page);
        (_tree, _control, _limits) = (new(instance), new(_journal, stage, page), new(_journal, timeout, new(_journal, stage, page?.Page)));
        _assertions = new(_journal, _control.SettleAsync);
    }

    /// <summary>Null if the run failed before its services and mocks were made.</summary>
    public StoryContext? Context { get; private set; }

    /// <summary>What the page needs before it is used again. Known once the run is finished.</summary>
    public PageVerdict Verdict { get; private set; } = new(PageNeed.NewContext);

    /// <summary>Services, loaders and BeforeEach, for a renderer that mounts the story itself.</summary>
    public Task PrepareAsync() => _limits.RaceAsync(SetUpAsync, CancellationToken.None);

    /// <summary>The same, and renders the story whatever AutoMount says.</summary>
    public Task ShowAsync(CancellationToken cancellationToken) => _limits.RaceAsync(
        async () =>
        {
            var t = await SetUpAsync();
            await (_control.IsMounted ? Task.CompletedTask : t.MountAsync());
        },
        cancellationToken);

    /// <summary>Everything up to the end of the test's body.</summary>
    public Task PlayAsync(CancellationToken cancellationToken) => _limits.RaceAsync(
        async () =>
        {
            var t = await SetUpAsync();
            if (_story.AutoMount && !_control.IsMounted)
            {
                // With nothing to play, the wait at the end of the run is the only one needed.
                await (_story.Play is null && _story.Body is null ? _control.MountAsync() : t.MountAsync());
            }

            await CallAsync(_story.Play, t);
            await CallAsync(_story.Body, t);
            await (_control.IsMounted ? VerifyAsync() : throw new StoryException("AutoMount is false, and nothing mounted the story. Call await t.MountAsync() in play or in the test."));
        },
        cancellationToken);

    /// <summary>For when code outside these steps has used the run.</summary>
    public Task VerifyAgainAsync() => _journal.Errors.Aborted.IsCompleted ? Task.CompletedTask : _limits.DisposeAsync("The end of the run", VerifyAsync);

    public async Task<RunResult> FinishAsync()
    {
        if (_journal.Errors.Aborted.IsCompleted)
        {
            _journal.GiveUpPlay();
        }

        await _limits.Diagnosis.LookAtFailureAsync();
        if (Context is { } t)
        {
            await TearDownAsync(t);
        }

        if (!_journal.Errors.Any)
        {
            await _limits.OnPageAsync("Resetting the page", async () => Verdict = await _stage.ResetAsync());
        }

        await _limits.Diagnosis.LookAtFailureAsync();
        await (_page?.Trace?.EndAsync(_journal) ?? Task.CompletedTask);
        _journal.End();
        return new(_story.Entry, _journal.Errors.All, _journal.Log, _journal.Attachments.All, Stopwatch.GetElapsedTime(_start));
    }

    private async Task<StoryContext> SetUpAsync()
    {
        var navigation = new StoryNavigationManager(_story.Route, _stage.Site, _journal, _instance.Navigations, _tree, _stage.Tell);
        var network = new MockNetwork(_journal, _stage.Site, _story.Levels.Select(level => level.Http).OfType<Action<MockHttpMessageHandler>>());
        var services = _stage.CreateServices(collection => Register(collection, network), navigation, _journal);
        var t = Context = _story.CreateContext(new(_instance, services, network, _assertions, _tree, _control));

        await _stage.BeginAsync(new(_story, _journal, _tree, t, navigation, network));
        await (_page?.BeginAsync(new(_journal, network, navigation.Record), _story.Entry.DisplayName, _story.Timeout, _instance.Viewport, _story.Cookies) ?? Task.CompletedTask);
        foreach (var hook in _story.Hooks.SelectMany(hooks => hooks.Loaders).Concat(_story.Hooks.Select(hooks => hooks.BeforeEach)))
        {
            await CallAsync(hook, t);
        }

        return t;
    }

    private void Register(IServiceCollection services, MockNetwork network)
    {
        foreach (var level in _story.Levels)
        {
            level.Services?.Invoke(services);
        }

        DefaultServices.Add(services, _story.User, _journal.Log, network);
        FailureHints.Watch(_journal.Errors.Hints, _story, services);
    }

    // After a failure elsewhere, the rest of an abandoned play must not start.
    private Task CallAsync(Func<StoryContext, Task>? hook, StoryContext t) =>
        _journal.Errors.Aborted.IsCompleted ? throw new OperationCanceledException() : hook?.Invoke(t) ?? Task.CompletedTask;

    private async Task VerifyAsync()
    {
        await _control.SettleAsync(waitForHandlers: true);
        Context?.Parts.Network.Verify();
        _tree.VerifyNoArgIgnored();
    }

    private async Task TearDownAsync(StoryContext t)
    {
        foreach (var afterEach in _story.Hooks.Reverse().Select(hooks => hooks.AfterEach).OfType<Func<StoryContext, Task>>())
        {
            await _limits.HookAsync("AfterEach", () => afterEach(t));
        }

        if (!_journal.Errors.Aborted.IsCompleted)
        {
            await _limits.OnPageAsync("The end of the run", _assertions.VerifyAsync);
        }

        await _limits.Diagnosis.LookAtFailureAsync();
        await _limits.OnPageAsync("Disposing the components", _control.TakeDown());
        while (_instance.Cleanups.TryPop(out var cleanup))
        {
            await _limits.CleanUpAsync("A cleanup", cleanup);
        }

        await _limits.DisposeAsync("Disposing the services", () => t.Parts.Services.DisposeAsync().AsTask());
    }
}
