using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.JSInterop;
using StoryGen.Browser;
using StoryGen.Infrastructure;
using StoryGen.Journal;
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
    private readonly Lazy<Task<StoryHost>> _host;
    private readonly Lazy<StagePool> _pool;
    private readonly Lazy<Task> _beforeAll;
    private readonly ConcurrentQueue<string> _problems = new();

    static StorySession()
    {
        StrayExceptions.Catch();

        // The test runner blocks some of the pool's threads, and the pool adds only one or two a second.
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + SpareThreads), completions);

        // For runners that never call FinishAllAsync: other test frameworks, and projects with an AssemblyCleanup of their own.
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            if (Task.Run(FinishAllAsync).GetAwaiter().GetResult() is { Count: > 0 } problems)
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
        _host = new(() => Detached.Run(() => StoryHost.StartAsync(assembly, _previews.Value)));
        _pool = new(() => new(() => Host, () => Addons, keepsSpares: true));
        _beforeAll = new(() => Detached.Run(RunBeforeAllAsync));
        Report.RunReport.Follow(this);
    }

    /// <summary>Raised once for each test, skipped ones too, on the test's thread.</summary>
    public event Action<RunResult>? RunFinished;

    public Assembly Assembly { get; }

    public StoryProjectAttribute Project { get; }

    public Task<StoryHost> Host => _host.Value;

    public StagePool Pool => _pool.Value;

    /// <summary>Completes when every BeforeAll has run.</summary>
    public Task BeforeAll => _beforeAll.Value;

    /// <summary>More lines for the end of a failure's message.</summary>
    public List<Func<StoryEntry, string?>> FailureFooters { get; } = [];

    /// <summary>Runs when the session ends, after the AfterAll hooks.</summary>
    public List<Func<Task>> Finishers { get; } = [];

    /// <summary>What has gone wrong outside any test so far: work that threw after its run, and AfterAll hooks.</summary>
    public IReadOnlyList<string> Problems => [.. _problems];

    private IReadOnlyList<IStoryAddon> Addons => _preview.Value?.Addons ?? [];

    public static StorySession For(Assembly assembly)
    {
        lock (Sessions)
        {
            return Sessions.GetOrAdd(assembly, project => new(project));
        }
    }

    /// <summary>Ends every session, and returns what went wrong outside any test.</summary>
    public static async Task<IReadOnlyList<string>> FinishAllAsync()
    {
        List<string> problems = [];
        foreach (var assembly in Sessions.Keys)
        {
            if (Sessions.TryRemove(assembly, out var session))
            {
                problems.AddRange(await session.FinishAsync());
            }
        }

        return problems;
    }

    /// <summary>The preview is evaluated again for each run, so that its args are new objects too.</summary>
    public ResolvedStory Resolve(StoryClass stories, StoryEntry entry, Annotations? overrides = null) =>
        StoryResolver.Resolve(stories, entry, PreviewsWith(Project.CreatePreview()), overrides);

    /// <summary>A browser apart from the shared one, for one run at a time.</summary>
    public StagePool CreatePool() => new(() => Host, () => Addons, keepsSpares: false);

    public void Publish(RunResult result) => RunFinished?.Invoke(result);

    public StoryFailedException Explain(RunResult result) =>
        FailureText.ToException(result, Project.ProjectDirectory, [.. FailureFooters.Select(footer => footer(result.Entry)).OfType<string>(), .. WorkbenchHint.For(result.Entry, Project.ProjectDirectory)]);

    public void OnLateError(StoryRun run, Exception error)
    {
        // Work that outlives a run finds its page and services gone, which is no fault. A failed run has been reported.
        var isTeardown = error.GetBaseException() is OperationCanceledException or ObjectDisposedException or JSDisconnectedException or StoryException;
        if (!isTeardown && !run.Errors.Any && run.ReportsLateError())
        {
            _problems.Enqueue(string.Join(Environment.NewLine, [
                $"{run.Story.Entry.DisplayName} left work running, which threw after its test had ended. Stop timers and background work in Dispose.",
                FailureText.Describe(error),
                .. FailureText.StackOf(error)]));
        }
    }

    private IReadOnlyList<Preview> PreviewsWith(Preview? project) => [.. Addons.Select(addon => addon.Annotations).Append(project).OfType<Preview>()];

    private async Task<bool> RunBeforeAllAsync()
    {
        try
        {
            foreach (var preview in _previews.Value)
            {
                await (preview.BeforeAll?.Invoke() ?? Task.CompletedTask);
            }

            return true;
        }
        catch (Exception error)
        {
            throw new StoryException("The preview's BeforeAll failed, so no story can run.", error);
        }
    }

    private async Task<IEnumerable<string>> FinishAsync()
    {
        var afterAll = _beforeAll.IsValueCreated ? _previews.Value.Reverse().Select(preview => preview.AfterAll).OfType<Func<Task>>() : [];
        foreach (var hook in afterAll.Concat(Finishers))
        {
            try
            {
                await hook();
            }
            catch (Exception error)
            {
                _problems.Enqueue(string.Join(Environment.NewLine, [$"AfterAll failed. {FailureText.Describe(error)}", .. FailureText.StackOf(error)]));
            }
        }

        await (_pool.IsValueCreated ? Pool.DisposeAsync() : default);
        await (_host.IsValueCreated ? Quietly.CloseAsync(async () => (await Host).Dispose()) : Task.CompletedTask);
        return Problems;
    }
}
