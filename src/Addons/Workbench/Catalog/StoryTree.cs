namespace StoryGen.Workbench.Catalog;

/// <summary>The index, arranged by title.</summary>
public sealed class StoryTree
{
    private readonly Dictionary<string, TreeNode> _pages = [];
    private readonly Dictionary<(TreeNode? Parent, string Name), TreeNode> _groups = [];
    private readonly List<TreeNode> _roots = [];

    public StoryTree(IReadOnlyList<StoryEntry> entries, IReadOnlyList<Guide>? guides = null)
    {
        var (titles, prose) = (entries.Select(entry => entry.Title).ToHashSet(), guides ?? []);
        var attached = prose
            .Where(guide => titles.Contains(guide.Title))
            .DistinctBy(guide => guide.Title)
            .ToDictionary(guide => guide.Title);
        foreach (var title in entries.GroupBy(entry => entry.Title))
        {
            var component = title.Key.Split('/', StringSplitOptions.TrimEntries).Aggregate(default(TreeNode), Group)!;
            component.Kind = NodeKind.Component;
            if (
                title.FirstOrDefault(entry => entry.Tags.Contains("autodocs") || attached.ContainsKey(title.Key)) is
                { } documented
            )
            {
                Add(
                    new(documented.Id.Split("--")[0] + "--docs", "Docs", NodeKind.Docs, component)
                    {
                        Guide = attached.GetValueOrDefault(title.Key),
                    }
                );
            }

            foreach (var entry in title)
            {
                var kind =
                    entry.ParentId is null ? NodeKind.Story
                    : entry.Tags.Contains("test-fn") ? NodeKind.Test
                    : NodeKind.Mode;
                Add(
                    new(entry.Id, entry.Name, kind, _pages.GetValueOrDefault(entry.ParentId ?? "") ?? component, entry)
                );
            }
        }

        var taken = entries.Select(entry => entry.Id.Split("--")[0]).ToHashSet();
        foreach (var guide in prose.Except(attached.Values))
        {
            AddOwnPage(guide, taken);
        }

        Roots = [.. _roots.OrderBy(root => root.Kind == NodeKind.Section).ThenBy(root => !root.IsOnlyProse)];
        Tags =
        [
            .. entries
                .SelectMany(entry => entry.Tags)
                .CountBy(tag => tag)
                .Where(tag => tag.Key is not ("dev" or "manifest"))
                .OrderBy(tag => tag.Key, StringComparer.Ordinal),
        ];
    }

    public IReadOnlyList<TreeNode> Roots { get; }

    /// <summary>Every docs page and entry.</summary>
    public IEnumerable<TreeNode> Pages => _pages.Values;

    /// <summary>The tags that are worth filtering by, with how many entries have each.</summary>
    public IReadOnlyList<KeyValuePair<string, int>> Tags { get; }

    /// <summary>As in Storybook, <c>*</c> is the first page, and a component's id is its first page.</summary>
    public TreeNode? Find(string id) =>
        _pages.GetValueOrDefault(id)
        ?? _pages.GetValueOrDefault(id.ToLowerInvariant())
        ?? Roots
            .SelectMany(PagesOf)
            .Where(page => id == "*" || page.Id.StartsWith(id + "--", StringComparison.OrdinalIgnoreCase))
            .OrderBy(page => page.Entry?.Tags.Contains("dev") == false)
            .FirstOrDefault();

    /// <summary>The pages whose ids share the most words with this one.</summary>
    public IEnumerable<TreeNode> Similar(string id)
    {
        var words = Words(id.ToLowerInvariant()).ToHashSet();
        return _pages
            .Values.Select(page => (page, shared: Words(page.Id).Distinct().Count(words.Contains)))
            .Where(found => found.shared > 0)
            .OrderByDescending(found => found.shared)
            .ThenBy(found => found.page.Id.Length)
            .Take(5)
            .Select(found => found.page);
    }

    private static string[] Words(string id) => id.Split(['-', ':', '@'], StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<TreeNode> PagesOf(TreeNode node) =>
        node.IsPage ? [node] : node.Children.SelectMany(PagesOf);

    private TreeNode Group(TreeNode? parent, string name)
    {
        if (!_groups.TryGetValue((parent, name), out var group))
        {
            _groups[(parent, name)] = group = new(
                $"group-{_groups.Count}",
                name,
                parent is null ? NodeKind.Section : NodeKind.Folder,
                parent
            );
            (parent?.Children ?? _roots).Add(group);
        }

        return group;
    }

    private void AddOwnPage(Guide guide, HashSet<string> taken)
    {
        var parts = guide
            .Title.Split('/', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .DefaultIfEmpty("Page")
            .ToArray();
        var words = string.Join(
            '-',
            Words(
                    string.Concat(
                        string.Join('-', parts)
                            .Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-')
                    )
                )
                .DefaultIfEmpty("page")
        );
        var id = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? words : $"{words}-{number}")
            .First(taken.Add);
        Add(
            new(id + "--docs", parts[^1], NodeKind.Docs, parts[..^1].Aggregate(default(TreeNode), Group))
            {
                Guide = guide,
                IsOnlyProse = true,
            }
        );
    }

    private void Add(TreeNode page)
    {
        if (_pages.TryAdd(page.Id, page))
        {
            (page.Parent?.Children ?? _roots).Add(page);
        }
    }
}
