using System.Collections.Immutable;

namespace StoryGen.Workbench.UI;

/// <summary>An entry passes with all the words, any included tag, and no excluded one.</summary>
public sealed record TreeFilter
{
    public string Search { get; init; } = "";

    public ImmutableHashSet<string> Included { get; init; } = [];

    public ImmutableHashSet<string> Excluded { get; init; } = [];

    public bool OnlyFailed { get; init; }

    /// <summary>How many filters are set, the search aside.</summary>
    public int Count => Included.Count + Excluded.Count + (OnlyFailed ? 1 : 0);

    public bool IsActive => Count > 0 || !string.IsNullOrWhiteSpace(Search);
}
