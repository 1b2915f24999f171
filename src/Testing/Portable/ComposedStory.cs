using StoryGen.Infrastructure;
using StoryGen.Portable;
using StoryGen.Running;
using StoryGen.Stories;
using StoryGen.Testing;

namespace StoryGen;

/// <summary>A story with the annotations of all its levels merged, ready to run outside the generated tests.</summary>
public class ComposedStory
{
    private readonly TestSession _session;
    private readonly StoryClass _stories;
    private readonly StoryEntry _entry;
    private readonly Annotations? _overrides;

    internal ComposedStory(TestSession session, StoryClass stories, StoryEntry entry, Annotations? overrides) =>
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

    private ResolvedStory Resolved => field ??= _session.Runs.Resolve(_stories, _entry, _overrides);

    /// <summary>
    /// Renders the story in the browser and runs its play. Go on using its page, then dispose the result.
    /// </summary>
    /// <exception cref="StoryFailedException">The story failed.</exception>
    public Task<RunningStory<StoryContext>> RunAsync(CancellationToken cancellationToken = default) =>
        RunAsync<StoryContext>(cancellationToken);

    /// <summary>
    /// Without a browser: adds the story's services to another renderer's, and runs its loaders and <c>BeforeEach</c>.
    /// </summary>
    /// <param name="services">Such as bUnit's <c>Services</c>, before anything is rendered with them.</param>
    public Task<RunningStory<StoryContext>> PrepareAsync(IServiceCollection services) =>
        PrepareAsync<StoryContext>(services);

    /// <inheritdoc/>
    public override string ToString() => _entry.DisplayName;

    private protected Task<RunningStory<TContext>> RunAsync<TContext>(CancellationToken cancellationToken)
        where TContext : StoryContext =>
        HandOverAsync<TContext>(Start(stages: null, cancellationToken), run => run.PlayAsync());

    private protected Task<RunningStory<TContext>> PrepareAsync<TContext>(IServiceCollection services)
        where TContext : StoryContext =>
        HandOverAsync<TContext>(Start(new ForeignStage(services), CancellationToken.None), run => run.PrepareAsync());

    // No method on the way here is async, so that the calling test joins the run and sees its spies.
    private Task<StoryRun> Start(IStageSource? stages, CancellationToken cancellationToken) =>
        _session.Runs.StartAsync(
            new(_session.Runs.Resolve(_stories, _entry, _overrides))
            {
                Stages = stages,
                Observers = [new CallerJoins()],
                IsPortable = true,
                CancellationToken = cancellationToken,
            }
        );

    private async Task<RunningStory<TContext>> HandOverAsync<TContext>(
        Task<StoryRun> starting,
        Func<StoryRun, Task> begin
    )
        where TContext : StoryContext
    {
        var run = await starting.ConfigureAwait(false);
        await Task.Run(() => begin(run)).ConfigureAwait(false);
        return run.Context is TContext { HasFailed: false } context
            ? new(context, (run.Lease as ForeignStage)?.Story, EndAsync)
            : throw (await Task.Run(EndAsync).ConfigureAwait(false))!;

        async Task<StoryFailedException?> EndAsync()
        {
            await run.VerifyAgainAsync();
            return await run.FinishAsync() is { Failed: true } result ? _session.Explain(result) : null;
        }
    }

    private sealed class CallerJoins : IRunObserver
    {
        public void OnStarting(StoryInstance instance) => RunScope.Join(instance.Journal);
    }
}

/// <inheritdoc/>
/// <typeparam name="TComponent">The story's component.</typeparam>
public sealed class ComposedStory<TComponent> : ComposedStory
    where TComponent : IComponent
{
    internal ComposedStory(TestSession session, StoryClass stories, StoryEntry entry, Annotations? overrides)
        : base(session, stories, entry, overrides) { }

    /// <inheritdoc cref="ComposedStory.Args"/>
    public new Args<TComponent> Args => (Args<TComponent>)base.Args;

    /// <inheritdoc cref="ComposedStory.RunAsync"/>
    public new Task<RunningStory<StoryContext<TComponent>>> RunAsync(CancellationToken cancellationToken = default) =>
        RunAsync<StoryContext<TComponent>>(cancellationToken);

    /// <inheritdoc cref="ComposedStory.PrepareAsync"/>
    public new Task<RunningStory<StoryContext<TComponent>>> PrepareAsync(IServiceCollection services) =>
        PrepareAsync<StoryContext<TComponent>>(services);
}
