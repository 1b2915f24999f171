using System.Collections.Concurrent;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Running;

/// <summary>The latest outcome of each entry, shared by all open pages. An edit to the code forgets them.</summary>
internal sealed class Outcomes : IDisposable
{
    private readonly ConcurrentDictionary<string, Outcome> _byId = new();
    private readonly DirectoryInfo _attachments = Directory.CreateTempSubdirectory("storygen-workbench-");

    public Outcomes(Edits edits) =>
        edits.Applied += _ =>
        {
            _byId.Clear();
            Changed?.Invoke();
        };

    public event Action? Changed;

    public string ResultsDirectory => _attachments.FullName;

    public Outcome? Find(string id) => _byId.GetValueOrDefault(id);

    public int Count(RunStatus status) => _byId.Count(pair => pair.Value.Status == status);

    public void Record(StoryEntry entry, Outcome outcome)
    {
        _byId[entry.Id] = outcome;
        Changed?.Invoke();
    }

    public void Dispose()
    {
        try
        {
            _attachments.Delete(recursive: true);
        }
        catch (IOException)
        {
            // A run that is being given up still writes to it.
        }
    }
}
