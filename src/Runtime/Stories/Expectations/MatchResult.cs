namespace StoryGen;

/// <summary>What a matcher found.</summary>
/// <param name="Pass">Whether the subject matches, without regard to <c>Not</c>.</param>
/// <param name="Expected">Completes "Expected the subject to …", as in <c>have 3 rows</c>.</param>
/// <param name="Actual">A sentence on what was found, as in <c>It has 2.</c></param>
public sealed record MatchResult(bool Pass, string Expected, string Actual)
{
    /// <summary>True when waiting cannot change the result, so a failure is reported at once.</summary>
    public bool IsFinal { get; init; }
}
