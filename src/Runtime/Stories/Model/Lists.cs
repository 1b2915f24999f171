using System.Collections;
using System.ComponentModel;

namespace StoryGen;

/// <summary>A grouped export: <c>public static Exports Exports => [Disabled, big.As("Large")];</c></summary>
[CollectionBuilder(typeof(Exports), nameof(Create))]
public sealed class Exports : IEnumerable<IStory>
{
    private readonly IStory[] _stories;

    private Exports(IStory[] stories) => _stories = stories;

    /// <summary>Called by collection expressions.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Exports Create(ReadOnlySpan<IStory> stories) => new([.. stories]);

    /// <inheritdoc/>
    public IEnumerator<IStory> GetEnumerator() => _stories.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Tests kept apart from their stories: <c>public static Tests Behaviour => [Primary.Test(…)];</c></summary>
[CollectionBuilder(typeof(Tests), nameof(Create))]
public sealed class Tests : IEnumerable<TestChain>
{
    private Tests(TestChain[] chains) => Chains = chains;

    internal IReadOnlyList<TestChain> Chains { get; }

    /// <summary>Called by collection expressions.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Tests Create(ReadOnlySpan<TestChain> chains) => new([.. chains]);

    /// <inheritdoc/>
    public IEnumerator<TestChain> GetEnumerator() => Chains.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
