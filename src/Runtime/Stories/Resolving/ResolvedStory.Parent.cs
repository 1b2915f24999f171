using StoryGen.Infrastructure;

namespace StoryGen.Stories;

internal sealed partial class ResolvedStory
{
    /// <summary>The instance of the stories class that the story was evaluated on, if it is a component.</summary>
    public IStoryParent? Parent { get; init; }
}
