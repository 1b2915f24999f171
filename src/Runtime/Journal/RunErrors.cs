namespace StoryGen.Journal;

/// <summary>Takes the errors of work that has outlived its run, whose result is out already.</summary>
internal interface ILateErrors
{
    void Add(Exception error);
}

/// <summary>Everything that went wrong in a run, from any thread, in order.</summary>
internal sealed class RunErrors(ILateErrors? lateErrors)
{
    private const int MaxErrors = 20;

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
        else if (!TryAdd(error))
        {
            AddLate(error);
        }
    }

    /// <summary>Fails the run now, unless the test has declared this error.</summary>
    public void Abort(Exception error)
    {
        IEnumerable<Exception> parts = error is AggregateException { InnerExceptions.Count: > 0 } many
            ? many.Flatten().InnerExceptions
            : [error];
        foreach (var undeclared in parts.Where(part => !Expected.Take(part)))
        {
            Add(undeclared);
            _aborted.TrySetResult();
        }
    }

    /// <summary>
    /// For what is only news if nothing else went wrong first. It does not come from a component, so it cannot be
    /// declared.
    /// </summary>
    public void AbortUnlessAborted(Exception error)
    {
        if (!Aborted.IsCompleted && !IsClosed)
        {
            Add(error);
            _aborted.TrySetResult();
        }
    }

    /// <summary>The circuit has gone, for a reason that may be known only a moment later.</summary>
    public void AbortForLostCircuit() =>
        AbortUnlessAborted(
            _lostCircuit ??= new StoryException(
                "The page lost its connection to Blazor: it was closed, reloaded or sent elsewhere, or it crashed. "
                    + "To start the component again, call t.MountAsync()."
            )
        );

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
    public void Watch(Task task) =>
        _ = task.ContinueWith(
            failed => Abort(failed.Exception!),
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnFaulted | TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );

    /// <summary>The run's result is final. Errors from now on are late.</summary>
    public void Close()
    {
        lock (_errors)
        {
            _isClosed = true;
        }
    }

    private static string Origin(Exception error) => string.Concat(ErrorText.StackOf(error).Take(2));

    // One fault often arrives twice: where it is thrown, and where a component rethrows it.
    private static bool AreSame(Exception known, Exception error) =>
        known == error
        || known == error.InnerException
        || known.InnerException == error
        || (known.Message == error.Message && Origin(known) == Origin(error));

    /// <summary>False if the run's result is final already.</summary>
    private bool TryAdd(Exception error)
    {
        lock (_errors)
        {
            if (!_isClosed && _errors.Count < MaxErrors && !_errors.Any(known => AreSame(known, error)))
            {
                Hints.Attach(error);
                _errors.Add(error);
            }

            return !_isClosed;
        }
    }

    private void AddLate(Exception error)
    {
        // Work that outlives a run finds its page and services gone, which is no fault. A failed run has been reported.
        var isTeardown =
            error.GetBaseException()
            is OperationCanceledException
                or ObjectDisposedException
                or JSDisconnectedException
                or JSException
                or StoryException;

        // Only once, since a timer that throws usually goes on throwing.
        if (!isTeardown && !Any && !Interlocked.Exchange(ref _hasLateError, true))
        {
            lateErrors?.Add(error);
        }
    }
}
