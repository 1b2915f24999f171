namespace StoryGen.Workbench.Catalog;

public enum NodeKind
{
    Section,
    Folder,
    Component,
    Docs,
    Story,
    Mode,
    Test,
}

/// <summary>A part of a title, a docs page or an index entry.</summary>
public sealed class TreeNode
{
    internal TreeNode(string id, string name, NodeKind kind, TreeNode? parent, StoryEntry? entry = null) =>
        (Id, Name, Kind, Parent, Entry, Depth) = (id, name, kind, parent, entry, (parent?.Depth ?? -1) + 1);

    public string Id { get; }

    public string Name { get; }

    public NodeKind Kind { get; internal set; }

    public TreeNode? Parent { get; }

    public StoryEntry? Entry { get; }

    public int Depth { get; }

    public List<TreeNode> Children { get; } = [];

    /// <summary>The Markdown of a docs page.</summary>
    public Guide? Guide { get; init; }

    /// <summary>Whether it is a docs page that belongs to no stories.</summary>
    public bool IsOnlyProse { get; init; }

    /// <summary>The stories that a docs page shows: those tagged <c>autodocs</c>, or else all in the sidebar.</summary>
    public IReadOnlyList<TreeNode> Documented =>
        IsOnlyProse || Kind != NodeKind.Docs ? []
        : Tagged("autodocs", NodeKind.Story, NodeKind.Test) is { Count: > 0 } tagged ? tagged
        : Tagged("dev", NodeKind.Story);

    /// <summary>Its whole name, as test reports give it.</summary>
    public string Label =>
        Entry?.DisplayName
        ?? (Parent is null ? Name : $"{Parent.Label}{(Kind == NodeKind.Docs && !IsOnlyProse ? " > " : "/")}{Name}");

    /// <summary>Its own entry, and all below it.</summary>
    public IReadOnlyList<StoryEntry> Entries =>
        field ??= [.. Entry is null ? [] : new[] { Entry }, .. Children.SelectMany(child => child.Entries)];

    /// <summary>Whether it has a page, and is not only a group.</summary>
    public bool IsPage => Kind >= NodeKind.Docs;

    private List<TreeNode> Tagged(string tag, params NodeKind[] kinds) =>
        [
            .. Parent!
                .Children.SelectMany(story => story.Children.Prepend(story))
                .Where(page => page.Entry?.Tags.Contains(tag) == true && kinds.Contains(page.Kind)),
        ];
}
