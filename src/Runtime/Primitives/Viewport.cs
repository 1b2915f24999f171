namespace StoryGen;

/// <summary>The size of the browser's window, in CSS pixels.</summary>
/// <param name="Width">The width.</param>
/// <param name="Height">The height.</param>
public sealed record Viewport(int Width, int Height);
