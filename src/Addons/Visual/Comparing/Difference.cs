namespace StoryGen.Visual;

/// <summary>How a snapshot differs from another.</summary>
/// <param name="Status">The kind of difference.</param>
/// <param name="Message">A sentence on it.</param>
/// <param name="Draw">Makes the file that shows it.</param>
/// <param name="Details">More lines for a failure's message.</param>
internal sealed record Difference(
    ComparisonStatus Status,
    string Message,
    Func<byte[]>? Draw = null,
    string? Details = null
)
{
    public static readonly Difference None = new(ComparisonStatus.Matched, "It matches its baseline.");

    public static readonly Difference LfsPointer = new(
        ComparisonStatus.Unreadable,
        "The baseline is a Git LFS pointer, not the file itself. Fetch it with: git lfs pull"
    );
}
