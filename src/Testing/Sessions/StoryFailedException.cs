namespace StoryGen;

/// <summary>
/// A story failed. The message holds every error and the steps that led there; the stack is the first error's.
/// </summary>
public sealed class StoryFailedException : Exception
{
    private readonly string _stackTrace;

    // No inner exception: test runners would print its message in place of this one, or twice.
    internal StoryFailedException(string message, IReadOnlyList<Exception> errors, string stackTrace)
        : base(message)
    {
        Errors = errors;
        _stackTrace = stackTrace;
    }

    /// <summary>What went wrong, in order.</summary>
    public IReadOnlyList<Exception> Errors { get; }

    /// <inheritdoc/>
    public override string StackTrace => _stackTrace;
}
