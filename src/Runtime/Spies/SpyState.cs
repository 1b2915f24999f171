using System.Collections.Immutable;

namespace StoryGen.Spies;

internal delegate object? Behaviour(Spy spy, object?[] args);

/// <summary>What a spy has seen and will do, in one run.</summary>
internal sealed class SpyState(Behaviour? initial, ImmutableQueue<Behaviour> once)
{
    private static readonly ConditionalWeakTable<RunJournal, ConcurrentDictionary<SpyState, SpyState>> ByRun = [];

    private readonly Behaviour? _initial = initial;
    private ImmutableQueue<Behaviour> _once = once;
    private ImmutableList<SpyCall> _calls = [];

    public string? Name { get; set; }

    public Behaviour? Always { get; set; } = initial;

    public IReadOnlyList<SpyCall> Calls => _calls;

    /// <summary>A run starts from the stubs that the spy was declared with, and no calls.</summary>
    public SpyState In(RunJournal run) =>
        ByRun
            .GetOrCreateValue(run)
            .GetOrAdd(this, declared => new(declared.Always, declared._once) { Name = declared.Name });

    public void AddOnce(Behaviour behaviour) => ImmutableInterlocked.Enqueue(ref _once, behaviour);

    public Behaviour? Record(SpyCall call)
    {
        ImmutableInterlocked.Update(ref _calls, calls => calls.Add(call));
        return ImmutableInterlocked.TryDequeue(ref _once, out var next) ? next : Always;
    }

    public void Clear() => _calls = [];

    public void Reset() => (_calls, _once, Always) = ([], [], _initial);
}
