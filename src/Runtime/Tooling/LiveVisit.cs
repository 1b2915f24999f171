using StoryGen.Browser;
using StoryGen.Running;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Tooling;

/// <summary>One story's stay on a live canvas. It takes over the page of the one before, if that was left clean or is still loading.</summary>
[Experimental(StoryWorkspace.DiagnosticId)]
[SuppressMessage("Design", "CA1001", Justification = "The source has no timer, and abandoned code may still hold its token.")]
internal sealed class LiveVisit(StoryWorkspace workspace, Uri? home, Action changed)
{
    /// <summary>After this, a new page is quicker than waiting for the old one.</summary>
    private static readonly TimeSpan ResetLimit = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _leaving = new();
    private Task<LivePage?> _ended = Task.FromResult<LivePage?>(null);
    private Exception? _startError;
    private LivePage? _page;

    public StoryInstance? Instance { get; private set; }

    public Uri? Address { get; private set; }

    public bool IsShown { get; private set; }

    /// <summary>What the story asks for that a person's browser cannot give.</summary>
    public IReadOnlyList<string> Notes { get; private set; } = [];

    public IReadOnlyList<Exception> Errors => _startError is { } error ? [error] : Instance?.Journal.Errors.All ?? [];

    public void Start(StoryEntry entry, Preview? overrides, Task<LivePage?> previous) => _ended = Detached.Run(() => VisitAsync(entry, overrides, previous));

    /// <summary>False if the story has to be shown again for that.</summary>
    public bool TrySetArg(string name, object? value)
    {
        if (!IsShown || Instance is not { Journal: { Errors.Any: false } journal } instance || _page?.Stage is not { IsReusable: true } stage)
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

    private async Task<LivePage?> VisitAsync(StoryEntry entry, Preview? overrides, Task<LivePage?> previous)
    {
        _page = await previous;
        StoryRun run;
        IBrowserStage stage;
        try
        {
            _leaving.Token.ThrowIfCancellationRequested();
            var instance = Instance = workspace.Session.Instantiate(workspace.Resolve(entry, overrides));
            instance.Journal.Log.Changed += _ => changed();
            instance.Journal.Findings.Changed += changed;
            await workspace.Session.BeforeAll.WaitAsync(_leaving.Token);
            stage = await LoadAsync(instance.Story);
            run = new(instance, workspace.Session.App, stage, page: null, instance.Story.Timeout);
        }
        catch (Exception error)
        {
            // Nothing has been shown, so the page is as good as it was.
            _startError = error;
            changed();
            return _page;
        }

        await StayAsync(run, stage, Instance.Journal);
        return run.Verdict.Need == PageNeed.Nothing ? _page : Close();
    }

    private async Task<IBrowserStage> LoadAsync(ResolvedStory story)
    {
        var (kinds, storage) = (await workspace.Session.Stages, PageSetup.Of(story).Storage);
        Notes = story.TimeZone is { } zone && !zone.HasSameRules(TimeZoneInfo.Local)
            ? [$"TimeZone: Your browser's zone cannot be set, so here {zone.Id} applies only to TimeProvider. A test run has it in the browser too."]
            : [];
        if (_page is { } handed && handed.Kind == kinds.For(story) && handed.Stage.Storage.Script == storage)
        {
            if (!handed.Loaded.IsCompleted)
            {
                Show(handed.Stage.Address);
            }

            await Task.WhenAny(handed.Loaded).WaitAsync(_leaving.Token);
            if (handed.Loaded.IsCompletedSuccessfully && handed.Stage.IsReusable)
            {
                return handed.Stage;
            }
        }

        Close();
        var page = _page = workspace.Routes.Open(kinds.Host, kinds.For(story), storage, home, Show);
        await page.Loaded.WaitAsync(_leaving.Token);
        return page.Stage;
    }

    private async Task StayAsync(StoryRun run, IBrowserStage stage, RunJournal journal)
    {
        var errors = journal.Errors;
        await run.ShowAsync(_leaving.Token);
        IsShown = !errors.Any;
        Show(stage.Address);

        var leaving = Task.Delay(Timeout.Infinite, _leaving.Token);
        var over = Task.WhenAny(leaving, errors.Aborted);
        var collecting = LiveFindings.CollectAsync(stage, journal, over);
        if (await over != leaving)
        {
            changed();
            stage.Tell("showError", string.Join("\n\n", Errors.Select(StoryWorkspace.FormatError)));

            // What is left of the story stays to be looked at, while there is a page.
            await Task.WhenAny(leaving, stage.Lost);
        }

        await collecting.WaitAsync(ResetLimit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await run.FinishAsync();
    }

    private void Show(Uri address)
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
