using System.ComponentModel;

namespace StoryGen.Infrastructure;

/// <summary>For generated code: what the compiler read in one <c>[Stories]</c> class.</summary>
/// <param name="type">The class.</param>
/// <param name="entries">Each exported story, followed by its modes and tests, <c>!test</c> ones included.</param>
/// <param name="testLists">Every <see cref="Tests"/> member.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StoryClass(Type type, IReadOnlyList<StoryEntry> entries, IReadOnlyList<TestList> testLists)
{
    internal Type Type => type;

    internal IReadOnlyList<StoryEntry> Entries => entries;

    internal IReadOnlyList<TestList> TestLists => testLists;
}

/// <summary>For generated code: a <see cref="Tests"/> member.</summary>
/// <param name="name">The member's name.</param>
/// <param name="create">Evaluates the member, on the run's instance of its class if it has one.</param>
/// <param name="count">How many elements the compiler saw in it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TestList(string name, Func<object?, Tests> create, int count)
{
    /// <summary>A list of a class that has only static members.</summary>
    public TestList(string name, Func<Tests> create, int count)
        : this(name, _ => create(), count) { }

    internal string Name => name;

    internal int Count => count;

    internal Tests Create(object? owner) => create(owner);
}

/// <summary>For generated code: the way from an index entry to its code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StoryBinding
{
    private readonly Func<object>? _owner;
    private readonly Func<object?, IStory> _story;

    /// <summary>An entry of a class that has only static members.</summary>
    /// <param name="story">Evaluates the story's member.</param>
    /// <param name="test">For a test, the names of its groups and its own, as written, joined by <c>" > "</c>.</param>
    /// <param name="row">For a row of <c>TestEach</c>, its position from 0.</param>
    /// <param name="list">The member that holds the test, when it is not chained to the story.</param>
    /// <param name="element">The test's element of <paramref name="list"/>, from 0.</param>
    /// <param name="mode">The name of the mode, as written.</param>
    public StoryBinding(
        Func<IStory> story,
        string? test = null,
        int? row = null,
        TestList? list = null,
        int element = 0,
        string? mode = null
    )
        : this(owner: null, _ => story(), test, row, list, element, mode) { }

    private StoryBinding(
        Func<object>? owner,
        Func<object?, IStory> story,
        string? test,
        int? row,
        TestList? list,
        int element,
        string? mode
    ) => (_owner, _story, Test, Row, List, Element, Mode) = (owner, story, test, row, list, element, mode);

    internal string? Test { get; }

    internal int? Row { get; }

    internal TestList? List { get; }

    internal int Element { get; }

    internal string? Mode { get; }

    /// <summary>
    /// An entry of a class with instance members. Its story is evaluated on what <c>owner</c> makes, and the rest is as
    /// in the constructor.
    /// </summary>
    public static StoryBinding OnInstance(
        Func<object> owner,
        Func<object?, IStory> story,
        string? test = null,
        int? row = null,
        TestList? list = null,
        int element = 0,
        string? mode = null
    ) => new(owner, story, test, row, list, element, mode);

    /// <summary>A new instance of the stories class, or null if it needs none.</summary>
    internal object? CreateOwner() => _owner?.Invoke();

    internal IStory CreateStory(object? owner) => _story(owner);
}
