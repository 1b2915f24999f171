using StoryGen.Stories;

namespace StoryGen;

/// <summary>Describes an arg. What is null is inherited, or inferred from the parameter.</summary>
public sealed record ArgType
{
    /// <summary>What the arg means.</summary>
    public string? Description { get; init; }

    /// <summary>
    /// The editor to show: <c>text</c>, <c>number</c>, <c>boolean</c>, <c>radio</c>, <c>select</c>, <c>date</c>,
    /// <c>color</c>, <c>object</c> or <c>none</c>.
    /// </summary>
    public string? Control { get; init; }

    /// <summary>The values to choose from.</summary>
    public IReadOnlyList<object?>? Options { get; init; }

    /// <summary>True keeps the arg from the component: it is for decorators, renders and tests.</summary>
    public bool? Custom { get; init; }

    internal ArgType Merge(ArgType later) =>
        new()
        {
            Description = later.Description ?? Description,
            Control = later.Control ?? Control,
            Options = later.Options ?? Options,
            Custom = later.Custom ?? Custom,
        };
}
