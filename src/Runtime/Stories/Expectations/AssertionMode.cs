using StoryGen.Running;

namespace StoryGen.Stories;

internal readonly record struct AssertionMode(StoryRun Run, bool IsSoft, bool IsNot = false)
{
    public AssertionMode Negated => this with { IsNot = !IsNot };
}
