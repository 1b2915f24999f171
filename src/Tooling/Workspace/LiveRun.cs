using StoryGen.Browser;
using StoryGen.Running;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Tooling;

/// <summary>
/// One story on a live canvas, from being shown to being left. It takes over the page of the one before, if that was
/// left clean or is still loading.
/// </summary>
[Experimental(StoryWorkspace.DiagnosticId)]
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The source has no timer, and abandoned code may still hold its token."
)]
internal sealed class LiveRun(StoryWorkspace workspace, Uri? home, Action changed)
    : IStageSource,
        IStageLease,
        IRunObserver
{
    /// <summary>After this, a new page is quicker than waiting for the old one.</summary>
    private static readonly TimeSpan ResetLimit = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _leaving = new();
    private Task<LivePage?> _ended = Task.FromResult<LivePage?>(null);
    private Exception? _startError;
    private LivePage? _page;
    private IBrowserStage? _stage;
    private bool _isPageClean;

    public StoryInstance? Instance { get; private set; }

    public Uri? Address { get; private set; }

    public bool IsShown { get; private set; }

    /// <summary>What the story asks for that a person's browser cannot give.</summary>
    public IReadOnlyList<string> Notes { get; private set; } = [];

    public IReadOnlyList<Exception> Errors => _startError is { } error ? [error] : Instance?.Journal.Errors.All ?? [];

    IStage IStageLease.Stage => _stage!;

    public void Start(StoryEntry entry, Preview? overrides, Task<LivePage?> previous) =>
        _ended = Detached.Run(() => RunAsync(entry, overrides, previous));

    /// <summary>False if the story has to be shown again for that.</summary>
    public bool TrySetArg(string name, object? value)
    {
        if (
            !IsShown
            || Instance is not { Journal: { Errors.Any: false } journal } instance
            || _page?.Stage is not { IsReusable: true } stage
        )
        {
            return false;
        }

        instance.Args[name] = value;
        journal.Errors.Watch(Detached.Run(() => journal.HasEnded ? Task.CompletedTask : stage.RefreshAsync()));
        return true;
    }

    /// <summary>Returns the page, if the next story can have it.</summary>
    public async Task<LivePage?> LeaveAsync(bool keepPage)
    {
        var (ended, mayBeClean) = (_ended, Instance?.Journal.Errors.Any != true && _page?.Stage.IsReusable != false);
        _ = _leaving.CancelAsync();
        if (keepPage && mayBeClean && await Task.WhenAny(ended, Task.Delay(ResetLimit)).ConfigureAwait(false) == ended)
        {
            return await ended.ConfigureAwait(false);
        }

        _ = ended.ContinueWith(_ => Close(), TaskScheduler.Default);
        return null;
    }

    void IRunObserver.OnStarting(StoryInstance instance)
    {
        Instance = instance;
        instance.Journal.Log.Changed += _ => changed();
        instance.Journal.Findings.Changed += changed;
    }

    async Task<IStageLease> IStageSource.RentAsync(ResolvedStory story, CancellationToken cancellationToken)
    {
        _stage = await LoadAsync(story);
        return this;
    }

    Task<PageVerdict> IStageLease.ReturnAsync(PageState? state)
    {
        _isPageClean = PageVerdict.Of(state, PlaywrightUse.None, renewed: []).Need == PageNeed.Nothing;
        return Task.FromResult(new PageVerdict(_isPageClean ? PageNeed.Nothing : PageNeed.NewDocument));
    }

    private async Task<LivePage?> RunAsync(StoryEntry entry, Preview? overrides, Task<LivePage?> previous)
    {
        _page = await previous;
        StoryRun run;
        try
        {
            _leaving.Token.ThrowIfCancellationRequested();
            run = await workspace.Session.StartAsync(
                new(workspace.Resolve(entry, overrides))
                {
                    Stages = this,
                    Observers = [this],
                    CancellationToken = _leaving.Token,
                }
            );
        }
        catch (Exception error)
        {
            // Nothing has been shown, so the page is as good as it was.
            _startError = error;
            changed();
            return _page;
        }

        await using (run)
        {
            await ShowUntilLeftAsync(run, _stage!);
        }

        return _isPageClean ? _page : Close();
    }

    private async Task<IBrowserStage> LoadAsync(ResolvedStory story)
    {
        var (providers, storage) = (await workspace.Session.Providers, PageSetup.Of(story).Storage);
        var provider = await providers.ForAsync(story).WaitAsync(_leaving.Token);
        Notes =
            story.TimeZone is { } zone && !zone.HasSameRules(TimeZoneInfo.Local)
                ?
                [
                    $"TimeZone: Your browser's zone cannot be set, so here {zone.Id} applies only to TimeProvider. "
                        + "A test run has it in the browser too.",
                ]
                : [];
        if (_page is { } handed && handed.Provider == provider && handed.Stage.Storage.Script == storage)
        {
            if (!handed.Loaded.IsCompleted)
            {
                SetAddress(handed.Stage.Address);
            }

            await Task.WhenAny(handed.Loaded).WaitAsync(_leaving.Token);
            if (handed.Loaded.IsCompletedSuccessfully && handed.Stage.IsReusable)
            {
                return handed.Stage;
            }
        }

        Close();
        var page = _page = workspace.Routes.Open(providers.Host, provider, storage, home, SetAddress);
        await page.Loaded.WaitAsync(_leaving.Token);
        return page.Stage;
    }

    private async Task ShowUntilLeftAsync(StoryRun run, IBrowserStage stage)
    {
        var errors = run.Journal.Errors;
        await run.ShowAsync();
        IsShown = !errors.Any;
        SetAddress(stage.Address);

        var leaving = Task.Delay(Timeout.Infinite, _leaving.Token);
        var over = Task.WhenAny(leaving, errors.Aborted);
        var collecting = LiveFindings.CollectAsync(stage, run.Journal, over);
        if (await over != leaving)
        {
            changed();
            stage.CallScript("showError", string.Join("\n\n", Errors.Select(StoryWorkspace.FormatError)));

            // What is left of the story stays to be looked at, while there is a page.
            await Task.WhenAny(leaving, stage.Lost);
        }

        await collecting.WaitAsync(ResetLimit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void SetAddress(Uri address)
    {
        Address = address;
        changed();
    }

    private LivePage? Close()
    {
        _ = Interlocked.Exchange(ref _page, null)?.CloseAsync();
        return null;
    }
}
