using StoryGen.Http;

namespace StoryGen.Apps;

/// <summary>
/// A project's app, started once for each set of settings that its stories have, since <c>Program.cs</c> may read them.
/// </summary>
/// <param name="project">The app.</param>
/// <param name="mocks">Answer what it sends while it starts.</param>
internal sealed class AppSource(AppProject project, IEnumerable<Action<MockHttpMessageHandler>> mocks)
{
    /// <summary>Settings that differ for each run would otherwise pile up.</summary>
    private const int MaxKept = 32;

    private readonly ConcurrentDictionary<string, Lazy<Task<AppSnapshot>>> _snapshots = new();

    public AppProject Project => project;

    public Task<AppSnapshot> SnapshotAsync(IReadOnlyDictionary<string, string?> settings)
    {
        var key = JsonSerializer.Serialize(settings.OrderBy(setting => setting.Key, StringComparer.OrdinalIgnoreCase));
        var fresh = new Lazy<Task<AppSnapshot>>(() => Detached.Run(() => TakeAsync(settings)));
        return (
            _snapshots.Count < MaxKept ? _snapshots.GetOrAdd(key, fresh) : _snapshots.GetValueOrDefault(key, fresh)
        ).Value;
    }

    private async Task<AppSnapshot> TakeAsync(IReadOnlyDictionary<string, string?> settings)
    {
        var journal = RunJournal.ForSetUp(project.Name);
        using var scope = RunScope.Enter(journal);
        try
        {
            var snapshot = await AppSnapshot.TakeAsync(project, settings, new(journal, Site.Unserved, mocks));
            return journal.Errors.All is [var error, ..]
                ? throw new StoryException($"{project.Name}'s Program.cs failed.", error)
                : snapshot;
        }
        finally
        {
            journal.End();
        }
    }
}
