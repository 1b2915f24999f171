using System.Security.Cryptography;

namespace StoryGen.Affected;

/// <summary>Which tests of a story project the difference from a git revision can reach.</summary>
internal sealed partial class AffectedTests
{
    private readonly Dictionary<string, string> _byClass = [];
    private readonly Dictionary<string, string> _byId = [];

    /// <param name="revision">Throws a <see cref="StoryException"/> if it is none.</param>
    /// <param name="assembly">The file of the story project's assembly.</param>
    /// <param name="folder">A folder of its checkout.</param>
    /// <param name="ids">The ids of its stories and tests.</param>
    /// <param name="isHotReloaded">
    /// Whether the code that runs follows the sources, though the assembly on disk does not.
    /// </param>
    public AffectedTests(
        string revision,
        string assembly,
        string folder,
        IEnumerable<string> ids,
        bool isHotReloaded = false
    )
    {
        try
        {
            Find(WorkingTree.Compare(folder, revision), assembly, ids, isHotReloaded);
        }
        catch (UnknownReachException unknown)
        {
            Everything = unknown.Message;
        }
        catch (Exception error) when (error is not StoryException)
        {
            Everything = $"the build or its sources could not be read: {error.Message.TrimEnd('.')}";
        }
    }

    /// <summary>Why no test can be ruled out, as a clause, or null.</summary>
    public string? Everything { get; private set; }

    /// <summary>Why a test has to run, as a clause. Null if the difference cannot reach it.</summary>
    /// <param name="storiesClass">The full name of its <c>[Stories]</c> class.</param>
    /// <param name="id">Its id.</param>
    public string? Why(string storiesClass, string id) =>
        Everything ?? _byId.GetValueOrDefault(id) ?? _byClass.GetValueOrDefault(storiesClass);

    private void Find(WorkingTree tree, string assembly, IEnumerable<string> ids, bool isHotReloaded)
    {
        var graph = new CodeGraph(assembly);
        var sources = new SourceMap(tree, graph.Projects);
        if (sources.Stale.Count > 0 && !isHotReloaded)
        {
            throw new UnknownReachException($"{sources.Stale.Min} has changed since the build");
        }

        var changed = new ChangedCode(tree, graph, sources);
        changed.Read(WithoutBaselines([.. tree.Changed.Union(sources.Stale)], ids));
        var reach = Reach.Of(changed, graph);

        // The module comes last, since it also leads to the preview, whose own reason says more.
        Everything = graph
            .Types.Where(type => type.Ambient is not null && reach.From(type) is not null)
            .OrderBy(type => type.Name == "<Module>")
            .Select(type => $"a change can reach any test, as {type.Ambient} ({reach.From(type)})")
            .FirstOrDefault();
        foreach (var stories in graph.Types.Where(type => type.IsOfStoryProject && type.Is(TypeRoles.Stories)))
        {
            if (reach.From(stories) is { } way)
            {
                _byClass[stories.FullName] = way;
            }
        }
    }

    /// <summary>A baseline's name starts with its test's id, which ends in a hash. That format never changes.</summary>
    private List<string> WithoutBaselines(List<string> files, IEnumerable<string> ids)
    {
        var byHash = new Lazy<ILookup<string, string>>(() =>
            ids.ToLookup(id => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(id)), 0, 4))
        );
        List<string> others = [];
        foreach (var file in files)
        {
            string[] owners = Baseline().Match(file) is { Success: true } name
                ? [.. byHash.Value[name.Groups[1].Value]]
                : [];
            Array.ForEach(owners, id => _byId[id] = $"its baseline {file} has changed");
            others.AddRange(owners is [] ? [file] : []);
        }

        return others;
    }

    [GeneratedRegex(@"(?:^|/)__baselines__/v1/[^/.]*-([0-9a-f]{8})\.[^/]+$")]
    private static partial Regex Baseline();
}
