using StoryGen.Spies;

namespace StoryGen;

/// <summary>One call of a <see cref="Spy"/>.</summary>
public sealed class SpyCall
{
    private object? _returned;
    private Exception? _thrown;
    private volatile bool _ended;

    internal SpyCall(IReadOnlyList<object?> args) => Args = args;

    /// <summary>The arguments, by reference: an object that changes later changes here too.</summary>
    public IReadOnlyList<object?> Args { get; }

    /// <summary>Whether the call has ended without throwing. An async call ends when its task does.</summary>
    public bool Returned => _ended && _thrown is null && _returned is not Task { IsCompletedSuccessfully: false };

    /// <summary>What the call returned; for an async call, its task's result.</summary>
    public object? Result =>
        !Returned ? null
        : _returned is Task task ? SpyResults.Of(task)
        : _returned;

    /// <summary>What the call threw, or its task failed with.</summary>
    public Exception? Exception => _thrown ?? (_returned as Task)?.Exception?.InnerException;

    internal void End(object? returned, Exception? thrown)
    {
        (_returned, _thrown) = (returned, thrown);
        _ended = true;
    }
}
