using System.Reflection.Metadata;
using StoryGen.Workbench.Hosting;

[assembly: MetadataUpdateHandler(typeof(Edits))]

namespace StoryGen.Workbench.Hosting;

/// <summary>Tells of what <c>dotnet watch</c> changes while the workbench runs.</summary>
internal sealed class Edits : IDisposable
{
    public Edits() => CodeChanged += OnCodeChanged;

    /// <summary>Raised on any thread, with whether pages have to be loaded again.</summary>
    public event Action<bool>? Applied;

    private static event Action? CodeChanged;

    /// <summary>Called by hot reload.</summary>
    public static void UpdateApplication(Type[]? _) => CodeChanged?.Invoke();

    public void Dispose() => CodeChanged -= OnCodeChanged;

    private void OnCodeChanged() => Applied?.Invoke(false);
}
