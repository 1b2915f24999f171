namespace StoryGen.Journal;

/// <summary>Everything that went wrong in a run, from any thread, in order.</summary>
internal sealed class RunErrors(Action<Exception> onLate)
{
    private readonly List<Exception> _errors = [];
    private readonly TaskCompletionSource _aborted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Exception? _lostCircuit;
    private volatile bool _isClosed;
    private bool _hasLateError;

    /// <summary>Completes when there is no point in going on with play.</summary>
    public Task Aborted => _aborted.Task;

    public ExpectedErrors Expected { get; } = new();

    public RunHints Hints { get; } = new();

    public bool IsClosed => _isClosed;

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
        else if (IsClosed)
        {
            AddLate(error);
        }
        else
        {
            lock (_errors)
            {
                // One fault often arrives twice: where it is thrown, and where a component rethrows it.
                if (_errors.Count < 20 && !_errors.Any(known => known == error || known == error.InnerException || known.InnerException == error || known.Message == error.Message && Origin(known) == Origin(error)))
                {
                    Hints.Attach(error);
                    _errors.Add(error);
                }
            }
        }
    }

    /// <summary>Fails the run now, unless the test has declared this error.</summary>
    public void Abort(Exception error)
    {
        IEnumerable<Exception> parts = error is AggregateException { InnerExceptions.Count: > 0 } many ? many.Flatten().InnerExceptions : [error];
        foreach (var undeclared in parts.Where(part => !Expected.Take(part)))
        {
            Add(undeclared);
            _aborted.TrySetResult();
        }
    }

    /// <summary>For what is only news if nothing else went wrong first. It does not come from a component, so it cannot be declared.</summary>
    public void AbortUnlessAborted(Exception error)
    {
        if (!Aborted.IsCompleted && !IsClosed)
        {
            Add(error);
            _aborted.TrySetResult();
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

    /// <summary>Fails the run if a task fails that nobody awaits.</summary>
    public void Watch(Task task) => _ = task.ContinueWith(
        failed => Abort(failed.Exception!), CancellationToken.None, TaskContinuationOptions.OnlyOnFaulted | TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    /// <summary>The run's result is settled. Errors from now on are late.</summary>
    public void Close() => _isClosed = true;

    private static string Origin(Exception error) => string.Concat(ErrorText.StackOf(error).Take(2));

    private void AddLate(Exception error)
    {
        // Work that outlives a run finds its page and services gone, which is no fault. A failed run has been reported.
        var isTeardown = error.GetBaseException() is OperationCanceledException or ObjectDisposedException or JSDisconnectedException or JSException or StoryException;

        // Only once, since a timer that throws usually goes on throwing.
        if (!isTeardown && !Any && !Interlocked.Exchange(ref _hasLateError, true))
        {
            onLate(error);
        }
    }
}
