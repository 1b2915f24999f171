using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace StoryGen.Visual;

/// <summary>What the addon knows of one run.</summary>
internal sealed class VisualRun(BaselineStore store)
{
    // By the run's Loaded, which is one object even when another story's play gets a context of its own.
    private static readonly ConditionalWeakTable<object, VisualRun> Runs = [];

    private int _comparisons;

    public BaselineStore Store => store;

    /// <summary>The paths of the baselines that the run has matched.</summary>
    public ConcurrentBag<string> Used { get; } = [];

    public static void Begin(StoryContext t, BaselineStore store) => Runs.AddOrUpdate(t.Loaded, new(store));

    public static VisualRun Of(StoryContext t) =>
        Runs.TryGetValue(t.Loaded, out var run)
            ? run
            : throw new InvalidOperationException(
                "Baselines need the visual addon. Add Addons = [new VisualAddon()] to the [Preview]."
            );

    public int NextComparison() => Interlocked.Increment(ref _comparisons);
}
