using System.Reflection;
using StoryGen.Infrastructure;
using StoryGen.Tooling;
using StoryGen.Workbench.UI;

namespace StoryGen.Workbench;

/// <summary>The story project that the workbench shows.</summary>
internal sealed class Project(Assembly assembly)
{
    public string Name { get; } = assembly.GetName().Name!;

    public StoryWorkspace Workspace { get; } = new(assembly);

    public StoryTree Tree => field ??= new(Workspace.Entries);

    private HashSet<string> Addons => field ??= ReadAddons();

    public static string UnknownId(string id) => $"No story has the id \"{id}\". It may have been renamed or removed.";

    public bool HasAddon(string typeName) => Addons.Contains(typeName);

    public string PathOf(StoryEntry entry) => Path.GetFullPath(entry.ImportPath, Workspace.ProjectDirectory);

    private HashSet<string> ReadAddons()
    {
        try
        {
            return [.. assembly.GetCustomAttribute<StoryProjectAttribute>()!.CreatePreview()?.Addons.Select(addon => addon.GetType().Name) ?? []];
        }
        catch (Exception)
        {
            // Every story shows this error.
            return [];
        }
    }
}
