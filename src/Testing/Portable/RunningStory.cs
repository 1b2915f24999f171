using Microsoft.AspNetCore.Components.Rendering;
using StoryGen.Rendering;

namespace StoryGen;

/// <summary>
/// A run that a hand-written test carries on. Disposing it ends the run, and throws if anything failed meanwhile.
/// </summary>
/// <typeparam name="TContext">The type of its context.</typeparam>
public sealed class RunningStory<TContext> : IAsyncDisposable
    where TContext : StoryContext
{
    private readonly StagedStory? _unmounted;
    private Func<Task<StoryFailedException?>>? _end;

    internal RunningStory(TContext context, StagedStory? unmounted, Func<Task<StoryFailedException?>> end) =>
        (Context, _unmounted, _end) = (context, unmounted, end);

    /// <summary>What a story's own tests know as <c>t</c>.</summary>
    public TContext Context { get; }

    /// <summary>
    /// The story inside its decorators, for the renderer whose services were given to <c>PrepareAsync</c>.
    /// </summary>
    public RenderFragment Fragment =>
        _unmounted is { } staged
            ? builder => Render(builder, staged)
            : throw new InvalidOperationException(
                "This story is rendered in the browser already. For a fragment, call PrepareAsync in place of RunAsync."
            );

    /// <summary>Runs <c>AfterEach</c> and the cleanups.</summary>
    /// <exception cref="StoryFailedException">The story failed.</exception>
    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _end, null) is { } end && await Task.Run(end).ConfigureAwait(false) is { } failure)
        {
            throw failure;
        }
    }

    private static void Render(RenderTreeBuilder builder, StagedStory staged)
    {
        // Not left, since the story's components render after this method has returned.
        _ = RunScope.Enter(staged.Journal);
        staged.Render(builder);
    }
}
