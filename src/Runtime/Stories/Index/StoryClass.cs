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
/// <param name="create">Evaluates the member.</param>
/// <param name="count">How many elements the compiler saw in it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TestList(string name, Func<Tests> create, int count)
{
    internal string Name => name;

    internal int Count => count;

    internal Tests Create() => create();
}

/// <summary>For generated code: the way from an index entry to its code.</summary>
/// <param name="story">Evaluates the story's member.</param>
/// <param name="test">For a test, the names of its groups and its own, as written, joined by <c>" > "</c>.</param>
/// <param name="row">For a row of <c>TestEach</c>, its position from 0.</param>
/// <param name="list">The member that holds the test, when it is not chained to the story.</param>
/// <param name="element">The test's element of <paramref name="list"/>, from 0.</param>
/// <param name="mode">The name of the mode, as written.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StoryBinding(Func<IStory> story, string? test = null, int? row = null, TestList? list = null, int element = 0, string? mode = null)
{
    internal string? Test => test;

    internal int? Row => row;

    internal TestList? List => list;

    internal int Element => element;

    internal string? Mode => mode;

    internal IStory CreateStory() => story();
}
