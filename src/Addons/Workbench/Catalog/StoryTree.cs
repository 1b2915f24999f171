namespace StoryGen.Workbench.Catalog;

/// <summary>The index, arranged by title.</summary>
public sealed class StoryTree
{
    private readonly Dictionary<string, TreeNode> _pages = [];
    private readonly Dictionary<(TreeNode? Parent, string Name), TreeNode> _groups = [];
    private readonly List<TreeNode> _roots = [];

    public StoryTree(IReadOnlyList<StoryEntry> entries)
    {
        foreach (var title in entries.GroupBy(entry => entry.Title))
        {
            var component = title.Key.Split('/', StringSplitOptions.TrimEntries).Aggregate(default(TreeNode), Group)!;
            component.Kind = NodeKind.Component;
            if (title.FirstOrDefault(entry => entry.Tags.Contains("autodocs")) is { } documented)
            {
                Add(new(documented.Id.Split("--")[0] + "--docs", "Docs", NodeKind.Docs, component));
            }

            foreach (var entry in title)
            {
                var kind = entry.ParentId is null ? NodeKind.Story : entry.Tags.Contains("test-fn") ? NodeKind.Test : NodeKind.Mode;
                Add(new(entry.Id, entry.Name, kind, _pages.GetValueOrDefault(entry.ParentId ?? "") ?? component, entry));
            }
        }

        Roots = [.. _roots.OrderBy(root => root.Kind == NodeKind.Section)];
        Tags = [.. entries.SelectMany(entry => entry.Tags).CountBy(tag => tag).Where(tag => tag.Key is not ("dev" or "manifest")).OrderBy(tag => tag.Key, StringComparer.Ordinal)];
    }

    public IReadOnlyList<TreeNode> Roots { get; }

    /// <summary>The tags that are worth filtering by, with how many entries have each.</summary>
    public IReadOnlyList<KeyValuePair<string, int>> Tags { get; }

    /// <summary>As in Storybook, <c>*</c> is the first page, and a component's id is its first page.</summary>
    public TreeNode? Find(string id) => _pages.GetValueOrDefault(id) ?? _pages.GetValueOrDefault(id.ToLowerInvariant())
        ?? Roots.SelectMany(PagesOf).Where(page => id == "*" || page.Id.StartsWith(id + "--", StringComparison.OrdinalIgnoreCase))
            .OrderBy(page => page.Entry?.Tags.Contains("dev") == false).FirstOrDefault();

    /// <summary>The pages whose ids share the most words with this one.</summary>
    public IEnumerable<TreeNode> Similar(string id)
    {
        var words = Words(id.ToLowerInvariant()).ToHashSet();
        return _pages.Values.Select(page => (page, shared: Words(page.Id).Distinct().Count(words.Contains)))
            .Where(found => found.shared > 0).OrderByDescending(found => found.shared).ThenBy(found => found.page.Id.Length).Take(5).Select(found => found.page);
    }

    private static string[] Words(string id) => id.Split(['-', ':', '@'], StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<TreeNode> PagesOf(TreeNode node) => node.IsPage ? [node] : node.Children.SelectMany(PagesOf);

    private TreeNode Group(TreeNode? parent, string name)
    {
        if (!_groups.TryGetValue((parent, name), out var group))
        {
            _groups[(parent, name)] = group = new($"group-{_groups.Count}", name, parent is null ? NodeKind.Section : NodeKind.Folder, parent);
            (parent?.Children ?? _roots).Add(group);
        }

        return group;
    }

    private void Add(TreeNode page)
    {
        if (_pages.TryAdd(page.Id, page))
        {
            page.Parent!.Children.Add(page);
        }
    }
}
