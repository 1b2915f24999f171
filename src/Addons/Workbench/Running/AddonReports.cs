namespace StoryGen.Workbench.Running;

/// <summary>The accessibility addon's <c>accessibility.json</c>.</summary>
public sealed record AccessibilityReport
{
    public string? Mode { get; init; }

    public string? Engine { get; init; }

    public int Passes { get; init; }

    public IReadOnlyList<Finding> Violations { get; init; } = [];

    public IReadOnlyList<Finding> Incomplete { get; init; } = [];
}

public sealed record Finding(
    string Rule,
    string? Impact,
    string Help,
    string? HelpUrl,
    IReadOnlyList<FindingElement> Elements
);

public sealed record FindingElement(string Selector, string Html, string? Summary);

/// <summary>One of the visual addon's <c>*.comparison.json</c>.</summary>
public sealed record Comparison(string Kind, string? Name, string Status, string? Message, string BaselinePath)
{
    /// <summary>Null when there is nothing to accept.</summary>
    public string? CandidatePath { get; init; }

    public string? Expected { get; init; }

    public string? Actual { get; init; }

    public string? Difference { get; init; }

    public bool IsImage => Kind == "image";

    public bool IsSame => Status is "matched" or "updated";
}
