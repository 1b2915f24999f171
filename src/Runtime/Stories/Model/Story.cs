using System.Collections.Immutable;
using StoryGen.Stories;

namespace StoryGen;

/// <summary>A story of any component.</summary>
public interface IStory
{
    internal Annotations Meta { get; }

    /// <summary>The story's own annotations, after those of the stories that it extends.</summary>
    internal IReadOnlyList<Annotations> Levels { get; }

    internal string? Name { get; }

    internal IReadOnlyList<DeclaredTest> Tests { get; }

    internal Type ComponentType { get; }

    internal Args CreateArgs();

    internal StoryContext CreateContext(RunParts parts);
}

/// <summary>One state of a component. Stories are immutable: each method returns a new one.</summary>
/// <typeparam name="TComponent">The component under test.</typeparam>
public sealed class Story<TComponent> : TestChain<TComponent, Story<TComponent>>, IStory
    where TComponent : IComponent
{
    private readonly Meta<TComponent> _meta;
    private readonly ImmutableList<StoryOptions<TComponent>> _levels;

    internal Story(
        Meta<TComponent> meta,
        ImmutableList<StoryOptions<TComponent>> levels,
        ImmutableList<DeclaredTest> tests
    )
        : base(tests)
    {
        _meta = meta;
        _levels = levels;
    }

    Annotations IStory.Meta => _meta;

    IReadOnlyList<Annotations> IStory.Levels => _levels;

    string? IStory.Name => _levels[^1].Name;

    IReadOnlyList<DeclaredTest> IStory.Tests => DeclaredTests;

    Type IStory.ComponentType => typeof(TComponent);

    /// <summary>Makes a story that inherits everything from this one except its name and its tests.</summary>
    public Story<TComponent> Extend(StoryOptions<TComponent>? options = null) =>
        new(_meta, _levels.Add(options ?? new()), []);

    /// <summary>
    /// In an <see cref="Exports"/> list, exports this story under another name, which also makes its id.
    /// </summary>
    /// <param name="exportName">A constant, read when the project is compiled.</param>
    public IStory As(string exportName) => this;

    Args IStory.CreateArgs() => new Args<TComponent>();

    StoryContext IStory.CreateContext(RunParts parts) => new StoryContext<TComponent>(parts);

    private protected override Story<TComponent> With(ImmutableList<DeclaredTest> tests) => new(_meta, _levels, tests);
}
