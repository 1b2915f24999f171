using StoryGen.Infrastructure;
using StoryGen.Portable;
using StoryGen.Rendering;
using StoryGen.Report;
using StoryGen.Running;
using StoryGen.Stories;

namespace StoryGen;

/// <summary>A story with the annotations of all its levels merged, ready to run outside the generated tests.</summary>
public class ComposedStory
{
    private readonly StorySession _session;
    private readonly StoryClass _stories;
    private readonly StoryEntry _entry;
    private readonly Annotations? _overrides;

    internal ComposedStory(StorySession session, StoryClass stories, StoryEntry entry, Annotations? overrides) =>
        (_session, _stories, _entry, _overrides) = (session, stories, entry, overrides);

    /// <summary>Such as <c>forms-button--primary</c>.</summary>
    public string Id => _entry.Id;

    /// <summary>The story's label.</summary>
    public string Name => _entry.Name;

    /// <summary>The name that it is exported under.</summary>
    public string ExportName => _entry.ExportName;

    /// <summary>The same tags as in the index.</summary>
    public IReadOnlyList<string> Tags => _entry.Tags;

    /// <summary>The merged args. A run has its own, with its own spies, in its context.</summary>
    public Args Args => field ??= Resolved.CreateArgs();

    /// <summary>The merged parameters.</summary>
    public IReadOnlyDictionary<string, object?> Parameters => Resolved.Parameters;

    /// <summary>The merged globals.</summary>
    public IReadOnlyDictionary<string, object?> Globals => Resolved.Globals;

    private ResolvedStory Resolved => field ??= _session.Resolve(_stories, _entry, _overrides);

    /// <summary>Renders the story in the browser and runs its play. Go on using its page, then dispose the result.</summary>
    /// <exception cref="StoryFailedException">The story failed.</exception>
    public Task<RunningStory<StoryContext>> RunAsync(CancellationToken cancellationToken = default) => RunAsync<StoryContext>(NewRun(), cancellationToken);

    /// <summary>Without a browser: adds the story's services to another renderer's, and runs its loaders and <c>BeforeEach</c>.</summary>
    /// <param name="services">Such as bUnit's <c>Services</c>, before anything is rendered with them.</param>
    public Task<RunningStory<StoryContext>> PrepareAsync(IServiceCollection services) => PrepareAsync<StoryContext>(NewRun(), services);

    /// <inheritdoc/>
    public override string ToString() => _entry.DisplayName;

    // Called from methods that are not async, so that the calling test joins the run and sees its spies.
    private protected StoryInstance NewRun()
    {
        var instance = _session.Instantiate(_session.Resolve(_stories, _entry, _overrides), isPortable: true);
        instance.Journal.Join();
        return instance;
    }

    private protected async Task<RunningStory<TContext>> RunAsync<TContext>(StoryInstance instance, CancellationToken cancellationToken)
        where TContext : StoryContext
    {
        var rented = await Task.Run(() => BrowserRun.RentAsync(_session, _session.Pool, instance, timeout: null, cancellationToken), cancellationToken).ConfigureAwait(false);
        await Task.Run(() => rented.Run.PlayAsync(cancellationToken), CancellationToken.None).ConfigureAwait(false);
        return await HandOverAsync<TContext>(rented.Run, rented.FinishAsync, unmounted: null).ConfigureAwait(false);
    }

    private protected async Task<RunningStory<TContext>> PrepareAsync<TContext>(StoryInstance instance, IServiceCollection services)
        where TContext : StoryContext
    {
        await _session.BeforeAll.ConfigureAwait(false);
        var stage = new ForeignStage(services);
        var run = new StoryRun(instance, _session.App, stage, page: null, instance.Story.Timeout);
        await Task.Run(run.PrepareAsync).ConfigureAwait(false);
        return await HandOverAsync<TContext>(run, run.FinishAsync, stage.Scene).ConfigureAwait(false);
    }

    private async Task<RunningStory<TContext>> HandOverAsync<TContext>(StoryRun run, Func<Task<RunResult>> finish, Scene? unmounted)
        where TContext : StoryContext
    {
        return run.Context is TContext { HasFailed: false } context ? new(context, unmounted, EndAsync) : throw (await Task.Run(EndAsync).ConfigureAwait(false))!;

        async Task<StoryFailedException?> EndAsync()
        {
            await run.VerifyAgainAsync();
            return await finish() is { Failed: true } result ? _session.Explain(result) : null;
        }
    }
}

/// <inheritdoc/>
/// <typeparam name="TComponent">The story's component.</typeparam>
public sealed class ComposedStory<TComponent> : ComposedStory
    where TComponent : IComponent
{
    internal ComposedStory(StorySession session, StoryClass stories, StoryEntry entry, Annotations? overrides)
        : base(session, stories, entry, overrides)
    {
    }

    /// <inheritdoc cref="ComposedStory.Args"/>
    public new Args<TComponent> Args => (Args<TComponent>)base.Args;

    /// <inheritdoc cref="ComposedStory.RunAsync"/>
    public new Task<RunningStory<StoryContext<TComponent>>> RunAsync(CancellationToken cancellationToken = default) =>
        RunAsync<StoryContext<TComponent>>(NewRun(), cancellationToken);

    /// <inheritdoc cref="ComposedStory.PrepareAsync"/>
    public new Task<RunningStory<StoryContext<TComponent>>> PrepareAsync(IServiceCollection services) => PrepareAsync<StoryContext<TComponent>>(NewRun(), services);
}
