using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Running;

namespace StoryGen.Workbench.UI;

/// <summary>
/// Which of the tree's nodes are on show: what is open, and what the search and the filters let through.
/// </summary>
internal sealed class TreeView(StoryTree tree, Func<string, RunStatus> statusOf)
{
    private readonly Dictionary<TreeNode, bool> _open = [];

    /// <summary>Kept apart, so that the tree is as it was when the search is over.</summary>
    private readonly Dictionary<TreeNode, bool> _openInResults = [];
    private string[] _words = [];

    public StoryTree Tree => tree;

    public TreeFilter Filter
    {
        get;
        set
        {
            field = value;
            _words = value.Search.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            _openInResults.Clear();
        }
    } = new();

    public TreeNode? Selected { get; private set; }

    private Dictionary<TreeNode, bool> Open => Filter.IsActive ? _openInResults : _open;

    public void SetOpen(TreeNode node, bool isOpen) => Open[node] = isOpen;

    public void Select(TreeNode? node)
    {
        Selected = node;
        for (var parent = node?.Parent; parent is not null; parent = parent.Parent)
        {
            _open[parent] = Open[parent] = true;
        }
    }

    public List<TreeRow> Rows()
    {
        List<TreeRow> rows = [];
        AddRows(rows, [.. tree.Roots.Where(IsShown)]);
        return rows;
    }

    public TreeNode? FirstShown(TreeNode parent) => parent.Children.Find(IsShown);

    /// <summary>Whether it is a result itself, and not only the way to one.</summary>
    public bool IsMatch(TreeNode node) =>
        node switch
        {
            { Entry: { } entry } => (
                entry.Tags.Contains("dev")
                || node == Selected
                || statusOf(entry.Id) is RunStatus.Failed or RunStatus.PassedWithFindings
            )
                && (!Filter.OnlyFailed || statusOf(entry.Id) == RunStatus.Failed)
                && IsMatch(entry.DisplayName, entry.Tags),
            { Kind: NodeKind.Docs } => !Filter.OnlyFailed && IsMatch(node.Label, ["autodocs"]),
            _ => false,
        };

    private bool IsMatch(string label, IReadOnlyList<string> tags) =>
        _words.All(word => label.Contains(word, StringComparison.OrdinalIgnoreCase))
        && (Filter.Included.Count == 0 || tags.Any(Filter.Included.Contains))
        && !tags.Any(Filter.Excluded.Contains);

    private bool IsShown(TreeNode node) => IsMatch(node) || node.Children.Exists(IsShown);

    private void AddRows(List<TreeRow> rows, TreeNode[] siblings)
    {
        foreach (var (position, node) in siblings.Index())
        {
            var hasChildren = node.Children.Exists(IsShown);
            var isOpen =
                hasChildren
                && Open.GetValueOrDefault(
                    node,
                    Filter.IsActive ? Filter.OnlyFailed || !IsMatch(node) : node.Kind == NodeKind.Section
                );
            rows.Add(new(node, rows.Count, position + 1, siblings.Length, hasChildren ? isOpen : null));
            if (isOpen)
            {
                AddRows(rows, [.. node.Children.Where(IsShown)]);
            }
        }
    }
}

/// <param name="Node">What it shows.</param>
/// <param name="Index">Its place among all rows, from 0.</param>
/// <param name="Position">Its place among its siblings, from 1.</param>
/// <param name="Siblings">How many those are.</param>
/// <param name="IsOpen">Null when there is nothing to open.</param>
internal sealed record TreeRow(TreeNode Node, int Index, int Position, int Siblings, bool? IsOpen);
