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

    /// <summary>Its whole name, as test reports give it.</summary>
    public string Label => Entry?.DisplayName ?? (Parent is null ? Name : $"{Parent.Label}{(Kind == NodeKind.Docs ? " > " : "/")}{Name}");

    /// <summary>Its own entry, and all below it.</summary>
    public IReadOnlyList<StoryEntry> Entries => field ??= [.. Entry is null ? [] : new[] { Entry }, .. Children.SelectMany(child => child.Entries)];

    /// <summary>Whether it has a page, and is not only a group.</summary>
    public bool IsPage => Kind >= NodeKind.Docs;
}
