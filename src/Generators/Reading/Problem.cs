using Microsoft.CodeAnalysis;

namespace StoryGen.Generators.Reading;

/// <summary>Something that the reader could not accept. Generators pass over it, and analyzers report it.</summary>
internal sealed record Problem(ProblemKind Kind, Location Location, params string[] Arguments)
{
    /// <summary>Where the remedy applies, when that is elsewhere.</summary>
    public Location? Related { get; init; }
}

internal enum ProblemKind
{
    NotPartial,
    GenericClass,
    Inaccessible,
    NoMeta,
    EmptyId,
    NotConstant,
    UnreadableList,
    TestNeverExported,
    NotAStoryOfThisClass,
    Cycle,
    NotStatic,
    InvalidPreview,
    OverLimit,
    MisplacedAs,
    NoStories,
    RedundantName,
}

/// <summary>Beyond these the reader refuses, so that neither it nor the story's code can exhaust the stack.</summary>
internal static class Limits
{
    public const int TestsPerStory = 1000;
    public const int ExtendLevels = 1000;
    public const int GroupDepth = 32;
    public const int ListReferences = 100;
}
