namespace StoryGen;

/// <summary>A matcher did not hold.</summary>
public sealed class ExpectationException : Exception
{
    /// <summary>Makes one with the text that the failed test shows.</summary>
    public ExpectationException(string message)
        : base(message) { }
}
