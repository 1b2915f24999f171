namespace StoryGen;

/// <summary>
/// Settings of the <see cref="VisualAddon"/>, for one assertion or any level: <c>Parameters = { ["visual"] = new
/// VisualOptions { … } }</c>.
/// </summary>
public sealed class VisualOptions
{
    /// <summary>What is taken of each story after its play. A screenshot by default.</summary>
    public Snapshots? Take { get; init; }

    /// <summary>True takes the same at the end of each of the story's tests too.</summary>
    public bool? IncludeTests { get; init; }

    /// <summary>CSS selectors of what changes from run to run. The lists of all levels add up.</summary>
    public IReadOnlyList<string> Mask { get; init; } = [];

    /// <summary>
    /// How far a colour channel may be off before its pixel differs, from 0 to 1. By default 0.01, which is 2 of 255.
    /// </summary>
    public double? Threshold { get; init; }

    /// <summary>How many pixels may differ. None by default.</summary>
    public int? MaxDifferentPixels { get; init; }

    /// <summary>
    /// What share of the pixels may differ, from 0 to 1. The larger of this and <see cref="MaxDifferentPixels"/>
    /// counts.
    /// </summary>
    public double? MaxDifferentRatio { get; init; }

    /// <summary>False counts small changes in the smoothing of edges as differences too.</summary>
    public bool? IgnoreAntiAliasing { get; init; }

    /// <summary>False takes only what is in the viewport.</summary>
    public bool? FullPage { get; init; }

    /// <summary>True leaves the pointer where it is, to show a hover state.</summary>
    public bool? KeepPointer { get; init; }

    /// <summary>
    /// How long the page must stay the same before a difference counts, or a new baseline is made. 250 ms by default.
    /// </summary>
    public TimeSpan? StillFor { get; init; }

    /// <summary>
    /// How long fonts and images may take to load, and the page to come to rest. 10 seconds by default.
    /// </summary>
    public TimeSpan? Timeout { get; init; }
}

/// <summary>What can be compared with a baseline.</summary>
[Flags]
public enum Snapshots
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The pixels.</summary>
    Screenshot = 1,

    /// <summary>The HTML, without generated ids and Blazor's markers.</summary>
    Markup = 2,

    /// <summary>The accessibility tree.</summary>
    Aria = 4,
}
