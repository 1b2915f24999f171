namespace StoryGen.Workbench.Running;

/// <summary>An element of a paused page, or why there is none.</summary>
public sealed record Inspection
{
    public string? Problem { get; init; }

    /// <summary>How many elements matched. This is the first.</summary>
    public int Matches { get; init; }

    /// <summary>How a test would best find it.</summary>
    public string? Locator { get; init; }

    public string? Html { get; init; }

    public string? Aria { get; init; }

    public Box? Box { get; init; }

    public IReadOnlyDictionary<string, string> Styles { get; init; } = new Dictionary<string, string>();
}

/// <summary>A place on a page, in CSS pixels.</summary>
public sealed record Box(double X, double Y, double Width, double Height);
