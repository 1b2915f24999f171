using StoryGen.Spies;

namespace StoryGen;

/// <summary>
/// A function that records its calls. Make one with <c>Fn()</c>. Each run has calls and stubs of its
/// own, so a spy in a static field is safe in parallel tests.
/// </summary>
public sealed class Spy : INamed
{
    private readonly SpyState _declared;
    private readonly RunJournal? _boundTo;
    private readonly WeakReference<RunJournal>? _madeIn;
    private readonly bool _isMadeByJoinedTest;
    private Action<object?[]>? _first;
    private bool _isUnlogged;

    internal Spy(Delegate? implementation, bool binds)
    {
        _declared = new(implementation is null ? null : SpyDelegates.Calling(implementation), []);
        _madeIn = RunJournal.Current is { } run ? new(run) : null;
        _isMadeByJoinedTest = RunScope.Current.JoinedFrom is not null && !InStaticInitializer();
        Binds = binds;
    }

    private Spy(Spy declared, RunJournal run) =>
        (_declared, Binds, Member, _boundTo) = (declared._declared, declared.Binds, declared.Member, run);

    /// <summary>This run's calls so far, oldest first.</summary>
    public IReadOnlyList<SpyCall> Calls => State.Calls;

    string INamed.Name => ToString();

    internal bool Binds { get; }

    /// <summary>What it binds to, when that is not an arg.</summary>
    internal BoundMember? Member { get; init; }

    private RunJournal? Run => _boundTo ?? RunJournal.Current ?? (MadeIn is { HasEnded: false } run ? run : null);

    private RunJournal? MadeIn => _madeIn is not null && _madeIn.TryGetTarget(out var run) ? run : null;

    private SpyState State => Run is { } run ? _declared.In(run) : _declared;

    // A static field is initialized by whichever run touches it first, but its stubs are meant for all of them.
    private SpyState Stubs =>
        MadeIn is { } run && run == RunJournal.Current && InStaticInitializer() ? _declared : State;

    /// <summary>Names the spy in failure messages. A spy in args is named after its arg.</summary>
    public Spy Named(string name) => Stub(state => state.Name = name);

    /// <summary>Returns this from now on. Async callers get it in a task.</summary>
    public Spy Returns(object? value) => Stub(state => state.Always = (_, _) => value);

    /// <summary>Returns this from one call. One-time behaviours are used in order, before the lasting one.</summary>
    public Spy ReturnsOnce(object? value) => Stub(state => state.AddOnce((_, _) => value));

    /// <summary>Throws this from now on. Async callers get a failed task.</summary>
    public Spy Throws(Exception error) => Stub(state => state.Always = (_, _) => throw error);

    /// <summary>Throws this from one call.</summary>
    public Spy ThrowsOnce(Exception error) => Stub(state => state.AddOnce((_, _) => throw error));

    /// <summary>
    /// Gives async callers a task that never ends, for a story of a busy state. What awaits it is not waited for.
    /// </summary>
    public Spy NeverReturns() =>
        Stub(state => state.Always = (spy, _) => (spy.Run?.Holds ?? new()).Declare<object?>().Task);

    /// <summary>Calls this from now on. It may be async, and may leave out trailing parameters.</summary>
    public Spy Implement(Delegate implementation) => Stub(state => state.Always = SpyDelegates.Calling(implementation));

    /// <summary>Calls this for one call.</summary>
    public Spy ImplementOnce(Delegate implementation) =>
        Stub(state => state.AddOnce(SpyDelegates.Calling(implementation)));

    /// <summary>Forgets the calls and keeps the stubs.</summary>
    public void Clear() => State.Clear();

    /// <summary>Forgets the calls and the stubs. What the spy was declared with stays.</summary>
    public void Reset() => State.Reset();

    /// <summary>Calls the spy, as a fake service does.</summary>
    public void Invoke(params object?[]? args)
    {
        // Nobody awaits an async implementation here, so its failure would otherwise be lost.
        if (Call(args) is Task task && Run is { } run)
        {
            run.Errors.Watch(task);
        }
    }

    /// <summary>
    /// Calls the spy for a result, which may be a task. Without a stub it is the type's default, or a finished task.
    /// </summary>
    public TResult Invoke<TResult>(params object?[]? args) => SpyResults.As<TResult>(this, () => Call(args));

    /// <summary>Calls the spy from an async method.</summary>
    public Task InvokeAsync(params object?[]? args) => Invoke<Task>(args);

    /// <summary>Calls the spy from an async method that has a result.</summary>
    public Task<TResult> InvokeAsync<TResult>(params object?[]? args) => Invoke<Task<TResult>>(args);

    /// <summary>The spy as a delegate, such as <c>Func&lt;int, Task&gt;</c>.</summary>
    public TDelegate As<TDelegate>()
        where TDelegate : Delegate => (TDelegate)SpyDelegates.Create(typeof(TDelegate), this);

    /// <summary>The spy's name.</summary>
    public override string ToString() => State.Name ?? "spy";

    /// <summary>The same spy, tied to one run whichever thread calls it.</summary>
    internal Spy In(RunJournal run, string? defaultName = null)
    {
        var bound = _boundTo == run ? this : new Spy(this, run);
        bound.State.Name ??= defaultName;
        return bound;
    }

    /// <summary>The same spy, doing something more at the start of each call made through the result.</summary>
    internal Spy Preceded(Action<object?[]> first) => new(this, _boundTo!) { _first = first };

    /// <summary>The same spy, whose calls through the result are not steps.</summary>
    internal Spy Unlogged() => new(this, _boundTo!) { _isUnlogged = true };

    private static bool InStaticInitializer() =>
        new StackTrace().GetFrames().Any(frame => frame.GetMethod() is ConstructorInfo { IsStatic: true });

    private Spy Stub(Action<SpyState> change)
    {
        change(Stubs);

        // A hand-written test may make a spy for its next run while an earlier one is still open.
        if (_isMadeByJoinedTest && MadeIn == RunJournal.Current)
        {
            change(_declared);
        }

        return this;
    }

    private object? Call(object?[]? given)
    {
        var args = ValueRules.Arguments(given);
        _first?.Invoke(args);
        var call = new SpyCall(args);
        var (state, log) = (State, _isUnlogged ? null : Run?.Log);
        var behaviour = state.Record(call);
        var step = log?.Start(StepKind.Call, () => $"{state.Name ?? "spy"}({ValueText.OfAll(args)})");
        try
        {
            var result = SpyResults.Normalize(behaviour?.Invoke(this, args));
            call.End(result, thrown: null);
            return result;
        }
        catch (Exception error)
        {
            call.End(returned: null, error);
            throw;
        }
        finally
        {
            log?.End(step!, passed: true);
        }
    }
}
