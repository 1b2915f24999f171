using StoryGen.Browser;
using StoryGen.Infrastructure;
using StoryGen.Server;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>
/// Starts the runs of one story project, and holds what they share: its preview, its host and its browser. Each starts
/// at first need.
/// </summary>
internal sealed class StorySession : IAsyncDisposable
{
    private const int SpareThreads = 4;

    private readonly SessionParts _parts;
    private readonly Lazy<Preview?> _preview;
    private readonly Lazy<IReadOnlyList<Preview>> _previews;
    private readonly Lazy<IProjectApp?> _app;
    private readonly Lazy<Task> _beforeAll;
    private readonly Lazy<Task<StageProviders>> _providers;
    private readonly Lazy<StagePool> _pool;
    private readonly DecoratorTraces _traces;

    static StorySession()
    {
        StrayExceptions.Catch();

        // The test runner blocks some of the pool's threads, and the pool adds only one or two a second.
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + SpareThreads), completions);
    }

    public StorySession(Assembly assembly, SessionParts parts)
    {
        (Assembly, Project, _parts) = (assembly, StoryProjectAttribute.Of(assembly), parts);
        _preview = new(() => OutsideRuns(Project.CreatePreview));
        _previews = new(() => OutsideRuns(() => PreviewsWith(_preview.Value)));
        _app = new(() =>
            _previews.Value.LastOrDefault(preview => preview.App is not null)?.App is { } app
                ? parts.Apps.Load(app, assembly)
                : null
        );
        _beforeAll = new(() => Detached.Run(RunBeforeAllAsync));
        _providers = new(() => Detached.Run(StartHostAsync));
        _pool = new(() => StartPool(keepsSpares: true));
        _traces = new(this, EvaluatePreviews);
    }

    public Assembly Assembly { get; }

    public StoryProjectAttribute Project { get; }

    public SessionProblems Problems { get; } = new();

    /// <summary>Null if no preview names one.</summary>
    public IProjectApp? App => _app.Value;

    public Task<StageProviders> Providers => _providers.Value;

    public StagePool Pool => _pool.Value;

    private IReadOnlyList<IStoryAddon> Addons => [.. _parts.Addons, .. _preview.Value?.Addons ?? []];

    public ResolvedStory Resolve(StoryClass stories, StoryEntry entry, Annotations? overrides = null) =>
        OutsideRuns(() => StoryResolver.Resolve(stories, entry, EvaluatePreviews(), overrides));

    /// <summary>
    /// Gives a run that has its stage, and has yet to be played. Throws if there is no stage to be had.
    /// </summary>
    public Task<StoryRun> StartAsync(RunRequest request)
    {
        request = request with { Observers = [.. _parts.Observers, .. request.Observers] };
        var story = request.Story;
        var lateErrors = request.ReportsLateErrors ? Problems.LateErrorsOf(story.Entry) : null;
        var journal = new RunJournal(story.Entry.Id, Cultures.Of(story.Globals), request.ResultsDirectory, lateErrors)
        {
            Clock = request.Clock,
        };
        var instance = OutsideRuns(() =>
            new StoryInstance(story, journal, Project.ProjectDirectory) { IsPortable = request.IsPortable }
        );
        foreach (var observer in request.Observers)
        {
            observer.OnStarting(instance);
        }

        return Task.Run(() => RentStageAsync(request, instance));
    }

    /// <summary>A whole run, as a test.</summary>
    public async Task<RunResult> TestAsync(RunRequest request)
    {
        await using var run = await StartAsync(request);
        await run.PlayAsync();
        return await run.FinishAsync();
    }

    /// <summary>A browser apart from the shared one, for one run at a time.</summary>
    public StagePool CreatePool() => StartPool(keepsSpares: false);

    public IStageSource StagesIn(StagePool pool) => new PooledStages(this, pool, _traces);

    public void DiscardPages() => (_pool.IsValueCreated ? Pool : null)?.Discard();

    /// <summary>Runs the AfterAll hooks, if the BeforeAll hooks have run. What they throw becomes a problem.</summary>
    public async Task RunAfterAllAsync()
    {
        foreach (var preview in _beforeAll.IsValueCreated ? _previews.Value.Reverse() : [])
        {
            try
            {
                await (preview.AfterAll?.Invoke() ?? Task.CompletedTask);
            }
            catch (Exception error)
            {
                Problems.Add("AfterAll", "AfterAll failed. ", error);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (_pool.IsValueCreated ? Pool.DisposeAsync() : default);
        await (_app.IsValueCreated && App is { } app ? app.DisposeAsync() : default);
        await (
            _providers.IsValueCreated
                ? BestEffort.CloseAsync(async () => (await Providers).Host.Dispose())
                : Task.CompletedTask
        );
    }

    // A spy that a declaration makes and stubs is meant for the coming run, not for one that the caller is still in.
    private static T OutsideRuns<T>(Func<T> evaluate)
    {
        using var scope = RunScope.None.Enter();
        return evaluate();
    }

    private async Task<StoryRun> RentStageAsync(RunRequest request, StoryInstance instance)
    {
        try
        {
            await Compatibility.Verified;
            await _beforeAll.Value.WaitAsync(request.CancellationToken);
            var app = App;
            return new(
                request,
                instance,
                app,
                await (request.Stages ?? StagesIn(Pool)).RentAsync(request.Story, request.CancellationToken)
            );
        }
        catch
        {
            instance.Journal.End();
            throw;
        }
    }

    private StagePool StartPool(bool keepsSpares)
    {
        var pool = new StagePool(new(_parts.Browsers), PreparePageAsync, keepsSpares);

        // After the browser, which takes longer.
        _ = Providers;
        return pool;
    }

    private async Task<StageProviders> StartHostAsync()
    {
        await Compatibility.Verified;

        PageNeeds needs = new(
            All(preview => preview.Stylesheets),
            All(preview => preview.Scripts),
            All(preview => preview.ScriptsAfterBlazor),
            All(preview => preview.Modules)
        );
        return new(await StoryHost.StartAsync(Assembly, needs, App), App);

        string[] All(Func<Preview, IEnumerable<string>> list) => [.. _previews.Value.SelectMany(list)];
    }

    private async Task PreparePageAsync(IPage page)
    {
        foreach (var addon in Addons)
        {
            await addon.PreparePageAsync(page);
        }
    }

    // Again for each run, so that the preview's args are new objects too.
    private IReadOnlyList<Preview> EvaluatePreviews() => PreviewsWith(Project.CreatePreview());

    private IReadOnlyList<Preview> PreviewsWith(Preview? project) =>
        [.. Addons.Select(addon => addon.Annotations).Append(project).OfType<Preview>()];

    private async Task RunBeforeAllAsync()
    {
        try
        {
            foreach (var preview in _previews.Value)
            {
                await (preview.BeforeAll?.Invoke() ?? Task.CompletedTask);
            }
        }
        catch (Exception error)
        {
            throw new StoryException("The preview's BeforeAll failed, so no story can run.", error);
        }
    }
}
