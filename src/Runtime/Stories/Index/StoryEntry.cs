using System.ComponentModel;
using StoryGen.Infrastructure;

namespace StoryGen;

/// <summary>A story or a test, as the compiler read it.</summary>
public sealed class StoryEntry
{
    /// <summary>
    /// Storybook's id, such as <c>forms-button--primary</c> or <c>forms-button--primary:calls-onclick</c>.
    /// </summary>
    public required string Id { get; init; }

    /// <summary>The place in the story tree, such as <c>Forms/Button</c>.</summary>
    public required string Title { get; init; }

    /// <summary>The label of the story or test.</summary>
    public required string Name { get; init; }

    /// <summary>The test's name in test reports, such as <c>Forms/Button > Primary > calls OnClick</c>.</summary>
    public required string DisplayName { get; init; }

    /// <summary>The name under which the story is exported.</summary>
    public required string ExportName { get; init; }

    /// <summary>
    /// The file that declares the story or test, relative to the project: <c>./Forms/ButtonStories.cs</c>.
    /// </summary>
    public required string ImportPath { get; init; }

    /// <summary>The line of the declaration, from 1.</summary>
    public required int Line { get; init; }

    /// <summary>The tags of all levels, merged.</summary>
    public required IReadOnlyList<string> Tags { get; init; }

    /// <summary>The id of the story that this test or mode belongs to. Null for a story.</summary>
    public string? ParentId { get; init; }

    /// <summary>How to reach the story's code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public required StoryBinding Binding { get; init; }

    /// <inheritdoc/>
    public override string ToString() => DisplayName;
}
