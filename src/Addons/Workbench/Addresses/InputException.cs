namespace StoryGen.Workbench.Addresses;

/// <summary>Something that a person typed is wrong. The message says what, and needs no stack.</summary>
internal sealed class InputException(string message) : Exception(message);
