using StoryGen.Infrastructure;

namespace StoryGen;

/// <summary>The stories and tests of a project.</summary>
public static class StoryIndex
{
    /// <summary>Every story of <paramref name="assembly"/>, each followed by its tests. No story's code runs.</summary>
    public static IReadOnlyList<StoryEntry> Of(Assembly assembly) =>
        [.. StoryProjectAttribute.Of(assembly).GetClasses().SelectMany(stories => stories.Entries)];
}
