using StoryGen.Browser;
using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>
/// One run of a story, for a test, a portable story or a tool. Nothing here throws: errors collect in the journal.
/// Whatever the run acquires goes on a stack, which is emptied when it ends.
/// </summary>
internal sealed class StoryRun : IAsyncDisposable
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Teardown _teardown = new();
    private readonly RunRequest _request;
    private readonly StoryInstance _instance;
    private readonly IAppServices? _app;
    private readonly StoryTree _tree;
    private readonly FailureInspector _inspector;
    private readonly TimeLimits _limits;
    private readonly Lazy<Task<RunResult>> _result;
    private PageState? _pageState;

    public StoryRun(RunRequest request, StoryInstance instance, IAppServices? app, IStageLease lease)
    {
        (_request, _instance, _app, Lease) = (request, instance, app, lease);
        _tree = new(instance);
        _inspector = new(Journal, lease.Stage, lease.Page?.Own);
        _limits = new(Journal, request.Timeout ?? Story.Timeout, _inspector);
        _result = new(EndAsync);
    }

    public IStageLease Lease { get; }

    public RunJournal Journal => _instance.Journal;

    /// <summary>Null if the run failed before its services and mocks were made.</summary>
    public StoryContext? Context { get; private set; }

    private ResolvedStory Story => _instance.Story;

    /// <summary>Services, loaders and BeforeEach, for a renderer that mounts the story itself.</summary>
    public Task PrepareAsync() => _limits.RaceAsync(SetUpAsync, _request.CancellationToken);

    /// <summary>The same, and renders the story whatever AutoMount says.</summary>
    public Task ShowAsync() =>
        _limits.RaceAsync(
            async () =>
            {
                var (t, control) = await SetUpAsync();
                await (control.IsMounted ? Task.CompletedTask : t.MountAsync());
            },
            _request.CancellationToken
        );

    /// <summary>Everything up to the end of the test's body.</summary>
    public Task PlayAsync() =>
        _limits.RaceAsync(
            async () =>
            {
                var (t, control) = await SetUpAsync();
                if (Story.AutoMount && !control.IsMounted)
                {
                    // With nothing to play, the wait at the end of the run is the only one needed.
                    await (Story.Play is null && Story.Body is null ? control.MountAsync() : t.MountAsync());
                }

                await CallAsync(Story.Play, t);
                await CallAsync(Story.Body, t);
                await (
                    control.IsMounted
                        ? VerifyAsync(t)
                        : throw new StoryException(
                            "AutoMount is false, and nothing mounted the story. "
                                + "Call await t.MountAsync() in play or in the test."
                        )
                );
            },
            _request.CancellationToken
        );

    /// <summary>For when code outside these steps has used the run.</summary>
    public Task VerifyAgainAsync() =>
        Context is { WasCutShort: false } t
            ? _limits.DisposeAsync("The end of the run", () => VerifyAsync(t))
            : Task.CompletedTask;

    /// <summary>Ends the run, if it has not ended yet.</summary>
    public Task<RunResult> FinishAsync() => _result.Value;

    public async ValueTask DisposeAsync() => await FinishAsync();

    private async Task<(StoryContext Context, StageControl Control)> SetUpAsync()
    {
        var stage = Lease.Stage;
        var navigation = new StoryNavigationManager(
            Story.Route,
            stage.Site,
            Journal,
            _instance.Navigations,
            _tree,
            stage
        );
        var network = new MockNetwork(
            Journal,
            stage.Site,
            Story.Levels.Select(level => level.Http).OfType<Action<MockHttpMessageHandler>>()
        );
        _teardown.Push(ResetPageAsync);

        var services = await stage.CreateServicesAsync(new(_instance, network, navigation, _app));
        _teardown.Push(() => _limits.DisposeAsync("Disposing the services", () => services.DisposeAsync().AsTask()));
        _teardown.Push(RunCleanupsAsync);

        var control = new StageControl(Journal, Lease, services, network, navigation);
        var t = Context = Story.CreateContext(new(_instance, services, network, new(Journal, control), _tree, control));
        _teardown.Push(() => _limits.OnPageAsync("Disposing the components", control.TakeDown()));
        _teardown.Push(() => VerifyLastAsync(t));
        foreach (var afterEach in Story.Hooks.Select(hooks => hooks.AfterEach).OfType<Func<StoryContext, Task>>())
        {
            _teardown.Push(() => _limits.HookAsync("AfterEach", () => afterEach(t)));
        }

        await stage.BeginAsync(new(Story, Journal, _tree, t, navigation, network));
        await (
            Lease.Page?.BeginAsync(control, Story.Entry.DisplayName, Story.Timeout, _instance.Viewport, Story.Cookies)
            ?? Task.CompletedTask
        );
        foreach (
            var hook in Story
                .Hooks.SelectMany(hooks => hooks.Loaders)
                .Concat(Story.Hooks.Select(hooks => hooks.BeforeEach))
        )
        {
            await CallAsync(hook, t);
        }

        return (t, control);
    }

    // After a failure elsewhere, the rest of an abandoned play must not start.
    private Task CallAsync(Func<StoryContext, Task>? hook, StoryContext t) =>
        Journal.Errors.Aborted.IsCompleted
            ? throw new OperationCanceledException()
            : hook?.Invoke(t) ?? Task.CompletedTask;

    private async Task VerifyAsync(StoryContext t)
    {
        await t.SettleAsync();
        FindingRules.Apply(_instance);
        t.Parts.Network.Verify();
        _tree.VerifyNoArgIgnored();
    }

    /// <summary>After the AfterEach hooks, which may have asserted or met findings too.</summary>
    private async Task VerifyLastAsync(StoryContext t)
    {
        if (!Journal.Errors.Aborted.IsCompleted)
        {
            await _limits.OnPageAsync("The end of the run", t.Parts.Assertions.VerifyAsync);
        }

        Journal.Findings.Close();
        FindingRules.Apply(_instance);
        await _inspector.LookAtFailureAsync();
    }

    private async Task RunCleanupsAsync()
    {
        while (_instance.Cleanups.TryPop(out var cleanup))
        {
            await _limits.CleanUpAsync("A cleanup", cleanup);
        }
    }

    private async Task ResetPageAsync()
    {
        if (Context is not null && !_limits.IsPageInDoubt)
        {
            PageState? state = null;
            await _limits.OnPageAsync("Resetting the page", async () => state = await Lease.Stage.ResetAsync());
            _pageState = _limits.IsPageInDoubt ? null : state;
        }
    }

    private async Task<RunResult> EndAsync()
    {
        if (Journal.Errors.Aborted.IsCompleted)
        {
            Journal.GiveUpPlay();
        }

        await _inspector.LookAtFailureAsync();
        await _teardown.RunAsync();

        // After the reset, which makes Blazor let go of the components.
        LookForLostErrors();
        await _inspector.LookAtFailureAsync();
        await (Lease.Page?.Trace?.EndAsync(Journal) ?? Task.CompletedTask);
        Journal.End();

        var result = RunResult
            .Of(Story.Entry, Journal, Stopwatch.GetElapsedTime(_start))
            .WithPage(await Lease.ReturnAsync(_pageState));
        result = result.Failed && Lease.Page?.Process.IsAlive == false ? result.WithDeadBrowser() : result;
        foreach (var observer in _request.Observers)
        {
            observer.OnEnded(result);
        }

        return result;
    }

    private void LookForLostErrors()
    {
        _tree.ForgetComponent();
        StrayExceptions.Flush(Journal);
        foreach (var unmet in Journal.Errors.Expected.Unmet.Where(_ => !Journal.Errors.Aborted.IsCompleted))
        {
            Journal.Errors.Add(unmet);
        }
    }
}
