using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using StoryGen.Rendering;
using StoryGen.Report;
using StoryGen.Running;

namespace StoryGen;

/// <summary>A run that a hand-written test carries on. Disposing it ends the run, and throws if anything failed meanwhile.</summary>
/// <typeparam name="TContext">The type of its context.</typeparam>
public sealed class RunningStory<TContext> : IAsyncDisposable
    where TContext : StoryContext
{
    private readonly StoryRun _run;
    private Func<Task<RunResult>>? _finish;

    internal RunningStory(StoryRun run, Func<Task<RunResult>> finish) => (_run, _finish) = (run, finish);

    /// <summary>What a story's own tests know as <c>t</c>.</summary>
    public TContext Context => (TContext)_run.Context;

    /// <summary>The story inside its decorators, for the renderer whose services were given to <c>PrepareAsync</c>.</summary>
    public RenderFragment Fragment => _run.Stage is null
        ? Render
        : throw new InvalidOperationException("This story is rendered in the browser already. For a fragment, call PrepareAsync in place of RunAsync.");

    /// <summary>Runs <c>AfterEach</c> and the cleanups.</summary>
    /// <exception cref="StoryFailedException">The story failed.</exception>
    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _finish, null) is { } finish && await Task.Run(finish).ConfigureAwait(false) is { Failed: true } result)
        {
            throw _run.Session.Explain(result);
        }
    }

    private void Render(RenderTreeBuilder builder)
    {
        _run.Enter();
        builder.AddContent(0, StoryView.For(_run));
    }
}
