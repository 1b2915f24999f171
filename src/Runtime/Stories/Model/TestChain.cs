using System.Collections.Immutable;

namespace StoryGen;

/// <summary>Something that holds tests, and so can stand in a <see cref="Tests"/> list.</summary>
public abstract class TestChain
{
    private protected TestChain(ImmutableList<DeclaredTest> tests) => DeclaredTests = tests;

    internal ImmutableList<DeclaredTest> DeclaredTests { get; }
}

/// <summary>Adds tests. Each test is a fresh run: render, play, then its body. Names are constants.</summary>
/// <typeparam name="TComponent">The component under test.</typeparam>
/// <typeparam name="TSelf">What each method returns, so that calls chain.</typeparam>
public abstract class TestChain<TComponent, TSelf> : TestChain
    where TComponent : IComponent
{
    private protected TestChain(ImmutableList<DeclaredTest> tests)
        : base(tests) { }

    /// <summary>Adds a test.</summary>
    public TSelf Test(string name, Func<StoryContext<TComponent>, Task> body) => Test(name, new(), body);

    /// <summary>Adds a test with annotations of its own.</summary>
    public TSelf Test(string name, TestOptions<TComponent> options, Func<StoryContext<TComponent>, Task> body) =>
        With(DeclaredTests.Add(new(name, Row: null, [options], t => body((StoryContext<TComponent>)t))));

    /// <summary>Adds one test for each row. Write the rows in place, as a collection expression.</summary>
    public TSelf TestEach<TRow>(
        string name,
        IReadOnlyList<TRow> rows,
        Func<StoryContext<TComponent>, TRow, Task> body
    ) => TestEach(name, rows, new(), body);

    /// <summary>Adds one test for each row, with annotations of their own.</summary>
    public TSelf TestEach<TRow>(
        string name,
        IReadOnlyList<TRow> rows,
        TestOptions<TComponent> options,
        Func<StoryContext<TComponent>, TRow, Task> body
    ) =>
        With(
            DeclaredTests.AddRange(
                rows.Select(
                    (row, index) =>
                        new DeclaredTest(name, index, [options], t => body((StoryContext<TComponent>)t, row))
                )
            )
        );

    /// <summary>Adds tests under a common name: <c>Group("when empty", g => g.Test(…).Test(…))</c>.</summary>
    public TSelf Group(string name, Func<TestGroup<TComponent>, TestGroup<TComponent>> tests) =>
        Group(name, new(), tests);

    /// <summary>Adds tests that share a name and annotations, such as hooks.</summary>
    public TSelf Group(
        string name,
        TestOptions<TComponent> options,
        Func<TestGroup<TComponent>, TestGroup<TComponent>> tests
    ) =>
        With(
            DeclaredTests.AddRange(
                tests(new([]))
                    .DeclaredTests.Select(test =>
                        test with
                        {
                            Path = $"{name} > {test.Path}",
                            Levels = [options, .. test.Levels],
                        }
                    )
            )
        );

    private protected abstract TSelf With(ImmutableList<DeclaredTest> tests);
}

/// <summary>The tests of a group, or those shared by the stories given to <see cref="StoryHelpers.Each"/>.</summary>
/// <typeparam name="TComponent">The component under test.</typeparam>
public sealed class TestGroup<TComponent> : TestChain<TComponent, TestGroup<TComponent>>
    where TComponent : IComponent
{
    internal TestGroup(ImmutableList<DeclaredTest> tests)
        : base(tests) { }

    private protected override TestGroup<TComponent> With(ImmutableList<DeclaredTest> tests) => new(tests);
}

/// <summary>A test as written. Its path is the names of its groups and its own, joined by <c>" > "</c>.</summary>
internal sealed record DeclaredTest(
    string Path,
    int? Row,
    IReadOnlyList<Annotations> Levels,
    Func<StoryContext, Task> Body
);
