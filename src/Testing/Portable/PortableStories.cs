using StoryGen.Infrastructure;
using StoryGen.Testing;

namespace StoryGen;

/// <summary>Takes stories, with their project's annotations, into hand-written tests of any framework.</summary>
public static class PortableStories
{
    /// <summary>One story, by the name that it is exported under, inline or in a group.</summary>
    /// <typeparam name="TComponent">The story's component.</typeparam>
    /// <param name="storiesType">A <c>[Stories]</c> class.</param>
    /// <param name="exportName">Such as <c>nameof(ButtonStories.Primary)</c>.</param>
    /// <param name="overrides">A last level of annotations, such as other args or globals.</param>
    public static ComposedStory<TComponent> Compose<TComponent>(
        Type storiesType,
        string exportName,
        TestOptions<TComponent>? overrides = null
    )
        where TComponent : IComponent
    {
        var (session, stories) = Find(storiesType);
        var entry = Exported(stories).FirstOrDefault(story => story.ExportName == exportName)
            ?? throw new ArgumentException(
                $"{storiesType.Name} exports no story named \"{exportName}\". "
                    + $"It has {string.Join(", ", Exported(stories).Select(story => story.ExportName))}.",
                nameof(exportName)
            );
        var component = entry.Binding.CreateStory(entry.Binding.CreateOwner()).ComponentType;
        return component == typeof(TComponent)
            ? new(session, stories, entry, overrides)
            : throw new ArgumentException(
                $"{exportName} is a story of {TypeNames.Of(component)}. Call Compose<{TypeNames.Of(component)}>.",
                nameof(exportName)
            );
    }

    /// <summary>Every story that a class exports, in the order of the index.</summary>
    /// <param name="storiesType">A <c>[Stories]</c> class.</param>
    /// <param name="overrides">
    /// A last level of annotations for each: a <see cref="TestOptions{TComponent}"/> or a <see cref="Preview"/>.
    /// </param>
    public static IReadOnlyList<ComposedStory> ComposeAll(Type storiesType, Annotations? overrides = null)
    {
        var (session, stories) = Find(storiesType);
        return [.. Exported(stories).Select(entry => new ComposedStory(session, stories, entry, overrides))];
    }

    /// <summary>
    /// Runs the <c>AfterAll</c> hooks, and closes the browser and the host. Without this call it happens when the
    /// process ends.
    /// </summary>
    public static Task FinishAsync() => TestSession.FinishAllOrThrowAsync(Report.CostSummary.Print);

    private static IEnumerable<StoryEntry> Exported(StoryClass stories) =>
        stories.Entries.Where(entry => entry.ParentId is null);

    private static (TestSession Session, StoryClass Stories) Find(Type storiesType)
    {
        var session = TestSession.For(storiesType.Assembly);
        return (
            session,
            session.Runs.Project.GetClasses().FirstOrDefault(stories => stories.Type == storiesType)
                ?? throw new ArgumentException(
                    $"{storiesType.Name} is not a [Stories] class. Pass the class that exports the story.",
                    nameof(storiesType)
                )
        );
    }
}
