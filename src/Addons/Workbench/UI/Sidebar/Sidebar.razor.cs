using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Running;

namespace StoryGen.Workbench.UI;

/// <summary>The tree of stories, with its search and filters. Only the rows in view are rendered.</summary>
public partial class Sidebar
{
    /// <summary>The same as in sidebar.css.</summary>
    private const int RowHeight = 28;
    private const int PageLength = 15;

    private List<TreeRow> _rows = [];
    private TreeNode? _active;

    /// <summary>What to list.</summary>
    [Parameter]
    [EditorRequired]
    public StoryTree Tree { get; set; } = null!;

    /// <summary>The page that is open.</summary>
    [Parameter]
    public TreeNode? Selected { get; set; }

    /// <summary>The status of an entry, by its id.</summary>
    [Parameter]
    public Func<string, RunStatus> StatusOf { get; set; } = _ => RunStatus.None;

    /// <summary>Asks for a page to be opened.</summary>
    [Parameter]
    public EventCallback<TreeNode> OnSelect { get; set; }

    /// <summary>Asks for everything under a node to be run.</summary>
    [Parameter]
    public EventCallback<TreeNode> OnRun { get; set; }

    /// <summary>Another tree starts with nothing open or filtered.</summary>
    private TreeView View => field = field?.Tree == Tree ? field : new(Tree, id => StatusOf(id));

    /// <summary>The row that the keyboard is on.</summary>
    private int ActiveIndex { get; set; }

    protected override void OnParametersSet()
    {
        if (View.Selected != Selected)
        {
            View.Select(_active = Selected);
        }

        Arrange();
    }

    private static int Indent(TreeNode node)
    {
        var root = node;
        while (root.Parent is not null)
        {
            root = root.Parent;
        }

        return root.Kind == NodeKind.Section ? Math.Max(0, node.Depth - 1) : node.Depth;
    }

    // A story that is open shows its own status, since its tests show theirs.
    private RunStatus Status(TreeRow row) =>
        row is { IsOpen: true, Node.Entry: { } entry }
            ? StatusOf(entry.Id)
            : row.Node.Entries.Select(each => StatusOf(each.Id)).DefaultIfEmpty().Max();

    private string Describe(TreeRow row) =>
        row.Node.Name
        + (row.Node.Kind == NodeKind.Test ? ", test" : "")
        + (Status(row) is not RunStatus.None and var status ? $", {status.Label().ToLowerInvariant()}" : "");

    private void Arrange()
    {
        _rows = View.Rows();
        ActiveIndex = Math.Max(0, _rows.FindIndex(row => row.Node == _active));
    }

    private void SetFilter(TreeFilter filter)
    {
        View.Filter = filter;
        _active = filter.IsActive ? View.Rows().Find(row => View.IsMatch(row.Node))?.Node : Selected;
        Arrange();
    }

    private void MoveTo(int index) => _active = _rows[ActiveIndex = Math.Clamp(index, 0, _rows.Count - 1)].Node;

    private void Toggle(TreeRow row)
    {
        _active = row.Node;
        if (row.IsOpen is { } isOpen)
        {
            View.SetOpen(row.Node, !isOpen);
        }

        Arrange();
    }

    private Task ChooseAsync(TreeRow row)
    {
        if (row.Node.IsPage && row.Node != Selected)
        {
            MoveTo(row.Index);
            return OnSelect.InvokeAsync(row.Node);
        }

        Toggle(row);
        return
            row is { IsOpen: false, Node.Kind: NodeKind.Component }
            && View.FirstShown(row.Node) is { IsPage: true } first
            ? OnSelect.InvokeAsync(first)
            : Task.CompletedTask;
    }

    private Task OnSearchKeyAsync(KeyboardEventArgs key) =>
        key.Key == "Enter" && _rows.ElementAtOrDefault(ActiveIndex) is { Node.IsPage: true } row
            ? OnSelect.InvokeAsync(row.Node)
            : Task.CompletedTask;

    private async Task OnKeyAsync(KeyboardEventArgs key)
    {
        if (key.CtrlKey || key.AltKey || key.MetaKey || _rows.ElementAtOrDefault(ActiveIndex) is not { } row)
        {
            return;
        }

        switch (key.Key, row.IsOpen)
        {
            case ("Enter" or " ", _):
                await ChooseAsync(row);
                break;
            case ("r" or "R", _):
                await OnRun.InvokeAsync(row.Node);
                break;
            case ("ArrowRight", false) or ("ArrowLeft", true):
                Toggle(row);
                break;
            default:
                MoveTo(Destination(key.Key, row));
                break;
        }
    }

    private int Destination(string key, TreeRow row) =>
        key switch
        {
            "ArrowDown" => row.Index + 1,
            "ArrowUp" => row.Index - 1,
            "ArrowRight" when row.IsOpen is true => row.Index + 1,
            "ArrowLeft" when row.Node.Parent is { } parent => _rows.FindIndex(other => other.Node == parent),
            "PageDown" => row.Index + PageLength,
            "PageUp" => row.Index - PageLength,
            "Home" => 0,
            "End" => _rows.Count - 1,
            _ => row.Index,
        };
}
