using System.Reflection;
using StoryGen.Infrastructure;
using StoryGen.Tooling;

namespace StoryGen.Workbench.Catalog;

/// <summary>The story project that the workbench shows.</summary>
internal sealed class Project
{
    private readonly Assembly _assembly;

    public Project(Assembly assembly, Edits edits)
    {
        (_assembly, Workspace) = (assembly, new(assembly));
        Tree = new(
            Workspace.Entries,
            Guide.FindAll(Workspace.ProjectDirectory, Workspace.Entries.Select(entry => (PathOf(entry), entry.Title)))
        );
        edits.Applied += reload =>
        {
            IsEdited |= !reload;
            if (reload)
            {
                Workspace.DiscardPages();
            }
        };
    }

    public static string IndexPath => Path.Join(AppContext.BaseDirectory, "storygen", "index.json");

    public string Name => _assembly.GetName().Name!;

    public Assembly Assembly => _assembly;

    /// <summary>Whether hot reload has changed code, whose symbols then no longer tell its lines.</summary>
    public bool IsEdited { get; private set; }

    public StoryWorkspace Workspace { get; }

    public StoryTree Tree { get; }

    private HashSet<string> Addons => field ??= ReadAddons();

    public static string UnknownId(string id) => $"No story has the id \"{id}\". It may have been renamed or removed.";

    public bool HasAddon(string typeName) => Addons.Contains(typeName);

    public string PathOf(StoryEntry entry) =>
        Path.GetFullPath(Path.Combine(Workspace.ProjectDirectory, entry.ImportPath));

    private HashSet<string> ReadAddons()
    {
        try
        {
            return
            [
                .. _assembly
                    .GetCustomAttribute<StoryProjectAttribute>()!
                    .CreatePreview()
                    ?.Addons.Select(addon => addon.GetType().Name)
                    ?? [],
            ];
        }
        catch (Exception)
        {
            // Every story shows this error.
            return [];
        }
    }
}
