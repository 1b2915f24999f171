namespace StoryGen.Journal;

/// <summary>
/// A fault that StoryGen found itself. Its message names the cause and the remedy, and needs no stack.
/// </summary>
internal sealed class StoryException(string message, Exception? cause = null) : Exception(message, cause);
