using StoryGen.Browser;
using StoryGen.Infrastructure;
using StoryGen.Report;
using StoryGen.Server;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>What the runs of one story project share: its preview, its host and its browser. Each starts at first need.</summary>
internal sealed class StorySession
{
    private const int SpareThreads = 4;

    private static readonly ConcurrentDictionary<Assembly, StorySession> Sessions = new();

    private readonly Lazy<IReadOnlyList<Preview>> _previews;
    private readonly Lazy<Preview?> _preview;
    private readonly Lazy<Task<StageKinds>> _stages;
    private readonly Lazy<ProjectApp> _app;
    private readonly Lazy<StagePool> _pool;
    private readonly Lazy<Task> _beforeAll;
    private readonly RunReport? _report;
    private readonly CostSummary _costs = new();
    private readonly ConcurrentQueue<string> _problems = new();
    private readonly ConcurrentQueue<Problem> _untold = new();

    static StorySession()
    {
        StrayExceptions.Catch();

        // The test runner blocks some of the pool's threads, and the pool adds only one or two a second.
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + SpareThreads), completions);

        // For runners that never call FinishAllAsync: other test frameworks, and projects with an AssemblyCleanup of their own.
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            if (Task.Run(() => FinishAllAsync(CostSummary.Print)).GetAwaiter().GetResult() is { Count: > 0 } problems)
            {
                Console.Error.WriteLine(string.Join(Environment.NewLine, problems));
            }
        };
    }

    private StorySession(Assembly assembly)
    {
        Assembly = assembly;
        Project = StoryProjectAttribute.Of(assembly);
        _preview = new(Project.CreatePreview);
        _previews = new(() => PreviewsWith(_preview.Value));
        _app = new(() => new(assembly, _previews.Value));
        _stages = new(() => Detached.Run(StartHostAsync));
        _pool = new(() => StartPool(keepsSpares: true));
        _beforeAll = new(() => Detached.Run(RunBeforeAllAsync));
        Rehearsal = new(() => PreviewsWith(Project.CreatePreview()), () => App, Project.ProjectDirectory);
        _report = ReportSettings.FromEnvironment() is { } settings ? new(assembly.GetName().Name!, Project.ProjectDirectory, settings) : null;
    }

    public Assembly Assembly { get; }

    public StoryProjectAttribute Project { get; }

    public Task<StageKinds> Stages => _stages.Value;

    public ProjectApp App => _app.Value;

    public StagePool Pool => _pool.Value;

    public Rehearsal Rehearsal { get; }

    /// <summary>Completes when every BeforeAll has run.</summary>
    public Task BeforeAll => _beforeAll.Value;

    private IReadOnlyList<IStoryAddon> Addons => _preview.Value?.Addons ?? [];

    public static StorySession For(Assembly assembly)
    {
        lock (Sessions)
        {
            return Sessions.GetOrAdd(assembly, project => new(project));
        }
    }

    public static StorySession? Find(Assembly assembly) => Sessions.GetValueOrDefault(assembly);

    /// <summary>Ends every session, and returns what went wrong outside any test.</summary>
    public static async Task<IReadOnlyList<string>> FinishAllAsync(Action<string> warn)
    {
        List<string> problems = [];
        if (!Sessions.IsEmpty)
        {
            StrayExceptions.FlushLate();
        }

        foreach (var assembly in Sessions.Keys)
        {
            if (Sessions.TryRemove(assembly, out var session))
            {
                problems.AddRange(await session.FinishAsync(warn));
            }
        }

        return problems;
    }

    /// <summary>The same, throwing if anything did.</summary>
    public static async Task FinishAllOrThrowAsync(Action<string> warn, params string[] footer)
    {
        if (await FinishAllAsync(warn).ConfigureAwait(false) is { Count: > 0 } problems)
        {
            throw new StoryFailedException(string.Join(Environment.NewLine + Environment.NewLine, [.. problems, .. footer]), [], stackTrace: "");
        }
    }

    /// <summary>The preview is evaluated again for each run, so that its args are new objects too.</summary>
    public ResolvedStory Resolve(StoryClass stories, StoryEntry entry, Annotations? overrides = null) =>
        StoryResolver.Resolve(stories, entry, PreviewsWith(Project.CreatePreview()), overrides);

    public StoryInstance Instantiate(ResolvedStory story, string? resultsDirectory = null, bool isPortable = false)
    {
        var journal = new RunJournal(story.Entry.Id, Cultures.Of(story.Globals), resultsDirectory, error => AddLateError(story.Entry, error));
        return new(story, journal, Project.ProjectDirectory) { IsPortable = isPortable };
    }

    /// <summary>A browser apart from the shared one, for one run at a time.</summary>
    public StagePool CreatePool() => StartPool(keepsSpares: false);

    public void DiscardPages() => (_pool.IsValueCreated ? Pool : null)?.Discard();

    /// <summary>Adds a test's result to the report and the summary.</summary>
    public void Publish(RunResult result)
    {
        _report?.Add(result);
        _costs.Add(result);
    }

    public StoryFailedException Explain(RunResult result) => FailureText.ToException(result, Project.ProjectDirectory, _report?.HintFor(result.Entry) ?? []);

    /// <summary>The problems so far that nobody has been told of.</summary>
    public IEnumerable<Problem> TakeProblems()
    {
        while (_untold.TryDequeue(out var problem))
        {
            yield return problem;
        }
    }

    private void AddLateError(StoryEntry entry, Exception error) => AddProblem(
        $"{entry.DisplayName} (after its test)",
        $"{entry.DisplayName} left work running, which threw after its test had ended. Stop timers and background work in Dispose, and await the tasks that you start.{Environment.NewLine}",
        error);

    private void AddProblem(string name, string lead, Exception error)
    {
        var problem = new Problem(name, lead + ErrorText.WithStack(error).ReplaceLineEndings());
        _problems.Enqueue(problem.Text);
        _untold.Enqueue(problem);
    }

    private StagePool StartPool(bool keepsSpares)
    {
        var pool = new StagePool(PreparePageAsync, keepsSpares);

        // After the browser, which takes longer.
        _ = Stages;
        return pool;
    }

    private async Task<StageKinds> StartHostAsync()
    {
        // An app may need what BeforeAll sets up, such as its database.
        await (App.Project is null ? Task.CompletedTask : BeforeAll);
        return new(await StoryHost.StartAsync(Assembly, await App.PageNeedsAsync()), App.Project, App.StartsHostedServices);
    }

    private async Task PreparePageAsync(IPage page)
    {
        foreach (var addon in Addons)
        {
            await addon.PreparePageAsync(page);
        }
    }

    private IReadOnlyList<Preview> PreviewsWith(Preview? project) => [.. Addons.Select(addon => addon.Annotations).Append(project).OfType<Preview>()];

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

    private async Task<IEnumerable<string>> FinishAsync(Action<string> warn)
    {
        var afterAll = _beforeAll.IsValueCreated ? _previews.Value.Reverse().Select(preview => preview.AfterAll).OfType<Func<Task>>() : [];
        foreach (var hook in afterAll.Append(() => _report?.FinishAsync(StoryIndex.Of(Assembly), [.. _problems]) ?? Task.CompletedTask))
        {
            try
            {
                await hook();
            }
            catch (Exception error)
            {
                AddProblem("AfterAll", "AfterAll failed. ", error);
            }
        }

        _costs.Publish(Path.Join(Path.GetDirectoryName(Assembly.Location), "storygen", "costs.txt"), warn);
        await (_pool.IsValueCreated ? Pool.DisposeAsync() : default);
        await (_stages.IsValueCreated ? Quietly.CloseAsync(async () => (await Stages).Host.Dispose()) : Task.CompletedTask);
        return [.. TakeProblems().Select(problem => problem.Text)];
    }
}

/// <summary>Something that failed outside any test.</summary>
internal sealed record Problem(string Name, string Text);
