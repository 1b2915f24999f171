using System.Reflection.Metadata;
using StoryGen.Workbench.Catalog;

[assembly: MetadataUpdateHandler(typeof(Edits))]

namespace StoryGen.Workbench.Catalog;

/// <summary>Tells of what <c>dotnet watch</c> changes while the workbench runs.</summary>
internal sealed class Edits : IDisposable
{
    public Edits() => HotReloaded += OnHotReloaded;

    /// <summary>Raised on any thread, with whether pages have to be loaded again.</summary>
    public event Action<bool>? Applied;

    private static event Action<bool>? HotReloaded;

    /// <summary>Called by hot reload for C# and Razor.</summary>
    public static void UpdateApplication(Type[]? updatedTypes) => HotReloaded?.Invoke(false);

    /// <summary>Called by hot reload for styles and scripts, which are on disk by then.</summary>
    public static void UpdateContent(
        string assemblyName,
        bool isApplicationProject,
        string relativePath,
        byte[] contents
    ) => HotReloaded?.Invoke(true);

    public void Dispose() => HotReloaded -= OnHotReloaded;

    private void OnHotReloaded(bool reload) => Applied?.Invoke(reload);
}
