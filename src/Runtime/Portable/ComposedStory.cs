using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using StoryGen.Infrastructure;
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
    private protected StoryRun NewRun()
    {
        var run = new StoryRun(_session, _session.Resolve(_stories, _entry, _overrides)) { IsPortable = true };
        run.Join();
        return run;
    }

    private protected async Task<RunningStory<TContext>> RunAsync<TContext>(StoryRun run, CancellationToken cancellationToken)
        where TContext : StoryContext
    {
        var started = await Task.Run(() => BrowserRun.StartAsync(run, _session.Pool, timeout: null, cancellationToken), cancellationToken).ConfigureAwait(false);
        return await HandOverAsync<TContext>(run, () => started.FinishAsync(afterForeignUse: true)).ConfigureAwait(false);
    }

    private protected async Task<RunningStory<TContext>> PrepareAsync<TContext>(StoryRun run, IServiceCollection services)
        where TContext : StoryContext
    {
        await _session.BeforeAll.ConfigureAwait(false);
        var lifecycle = new Lifecycle(run, CancellationToken.None);
        await Task.Run(() => lifecycle.StartAsync(play: false, services)).ConfigureAwait(false);
        return await HandOverAsync<TContext>(run, () => lifecycle.FinishAsync(afterForeignUse: true)).ConfigureAwait(false);
    }

    private static async Task<RunningStory<TContext>> HandOverAsync<TContext>(StoryRun run, Func<Task<RunResult>> finish)
        where TContext : StoryContext
    {
        var running = new RunningStory<TContext>(run, finish);
        if (run.Errors.Any)
        {
            await running.DisposeAsync().ConfigureAwait(false);
        }

        return running;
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
