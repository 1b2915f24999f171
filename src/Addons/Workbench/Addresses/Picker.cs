namespace StoryGen.Workbench.Addresses;

/// <param name="Key">Its name in an address.</param>
/// <param name="Label">Its name in the toolbar.</param>
/// <param name="Value">What it stands for.</param>
public sealed record Choice<T>(string Key, string Label, T Value);

/// <param name="Choices">What there is.</param>
/// <param name="Chosen">Null for none.</param>
/// <param name="IsPinned">Whether the story sets it, so that the toolbar cannot.</param>
public sealed record Picker<T>(IReadOnlyList<Choice<T>> Choices, Choice<T>? Chosen = null, bool IsPinned = false);
