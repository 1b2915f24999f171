using System.Runtime.ExceptionServices;
using StoryGen.Report;
using StoryGen.Running;

namespace StoryGen.Journal;

/// <summary>Everything that went wrong in a run, from any thread, in order.</summary>
internal sealed class RunErrors(StoryRun run)
{
    private readonly List<Exception> _errors = [];
    private readonly TaskCompletionSource _aborted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Exception? _lostCircuit;

    /// <summary>Completes when there is no point in going on with play.</summary>
    public Task Aborted => _aborted.Task;

    /// <summary>Set when the run was broken by something that is not its fault.</summary>
    public string? Interruption { get; set; }

    public bool Any => All.Count > 0;

    public IReadOnlyList<Exception> All
    {
        get
        {
            lock (_errors)
            {
                return [.. _errors];
            }
        }
    }

    /// <summary>Fails the run, and lets it go on.</summary>
    public void Add(Exception error)
    {
        if (error is AggregateException { InnerExceptions.Count: > 0 } many)
        {
            foreach (var inner in many.InnerExceptions)
            {
                Add(inner);
            }
        }
        else if (run.HasEnded)
        {
            run.Session.OnLateError(run, error);
        }
        else
        {
            lock (_errors)
            {
                // One fault often arrives twice: where it is thrown, and where a component rethrows it.
                if (_errors.Count < 20 && !_errors.Any(known => known == error || known == error.InnerException || known.Message == error.Message && Origin(known) == Origin(error)))
                {
                    _errors.Add(error);
                }
            }
        }
    }

    /// <summary>Fails the run now.</summary>
    public void Abort(Exception error)
    {
        Add(error);
        _aborted.TrySetResult();
    }

    /// <summary>For what is only news if nothing else went wrong first.</summary>
    public void AbortUnlessAborted(Exception error)
    {
        if (!Aborted.IsCompleted && !run.HasEnded)
        {
            Abort(error);
        }
    }

    /// <summary>The circuit has gone, for a reason that may be known only a moment later.</summary>
    public void AbortForLostCircuit() => AbortUnlessAborted(_lostCircuit ??= new StoryException(
        "The page lost its connection to Blazor: it was closed, reloaded or sent elsewhere, or it crashed. To start the component again, call t.MountAsync()."));

    /// <summary>Names what closed the circuit, in place of the guesses of <see cref="AbortForLostCircuit"/>.</summary>
    public void ExplainLostCircuit(Exception cause)
    {
        Abort(cause);
        lock (_errors)
        {
            _errors.RemoveAll(error => error == _lostCircuit);
        }
    }

    public void AbortForScript(string message, string? stack)
    {
        if (run.Story.IgnoresScriptErrors)
        {
            run.Log.Console.Add($"uncaught: {message}");
            return;
        }

        var error = new StoryException($"Uncaught JavaScript error: {message}");
        var frames = stack?.Split('\n').Where(frame => frame != message && !frame.Contains("/_storygen/stage.js", StringComparison.Ordinal));
        Abort(frames is null ? error : ExceptionDispatchInfo.SetRemoteStackTrace(error, string.Join(Environment.NewLine, frames)));
    }

    /// <summary>Fails the run if a task fails that nobody awaits.</summary>
    public void Watch(Task task) => _ = task.ContinueWith(
        failed => Abort(failed.Exception!), CancellationToken.None, TaskContinuationOptions.OnlyOnFaulted | TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    private static string Origin(Exception error) => string.Concat(FailureText.StackOf(error).Take(2));
}
