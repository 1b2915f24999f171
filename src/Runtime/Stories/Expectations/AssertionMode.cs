namespace StoryGen.Stories;

internal readonly record struct AssertionMode(StoryContext Context, bool IsSoft, bool IsNot = false)
{
    public AssertionMode Negated => this with { IsNot = !IsNot };
}
