using StoryGen.Infrastructure;

namespace StoryGen.Affected;

/// <summary>The affected tests of a loaded story project, and the words for them.</summary>
internal sealed class AffectedEntries
{
    private readonly Dictionary<string, string> _reasons = [];
    private readonly HashSet<string> _unaffected;
    private readonly string _revision;

    public AffectedEntries(Assembly assembly, string revision, bool isHotReloaded)
    {
        var project = StoryProjectAttribute.Of(assembly);
        var all = project
            .GetClasses()
            .SelectMany(stories => stories.Entries, (stories, entry) => (Class: stories.Type.FullName!, Entry: entry))
            .ToArray();
        var affected = new AffectedTests(
            revision,
            assembly.Location,
            project.ProjectDirectory,
            all.Select(each => each.Entry.Id),
            isHotReloaded
        );
        foreach (var (stories, entry) in all)
        {
            if (affected.Why(stories, entry.Id) is { } why)
            {
                _reasons[entry.Id] = why;
            }
        }

        StoryEntry[] tests = [.. all.Select(each => each.Entry).Where(entry => entry.Tags.Contains("test"))];
        (_revision, _unaffected) = (revision, [.. tests.Select(test => test.Id).Except(_reasons.Keys)]);
        Tests = Array.FindAll(tests, test => _reasons.ContainsKey(test.Id));
        IsEverything = affected.Everything is not null;
        Summary = IsEverything
            ? $"The difference from {revision} may affect every test, because {affected.Everything}."
            : $"The difference from {revision} affects {Tests.Count} of {ValueText.Count(tests.Length, "test")}.";
    }

    public IReadOnlyList<StoryEntry> Tests { get; }

    /// <summary>Whether no test could be ruled out.</summary>
    public bool IsEverything { get; }

    public string Summary { get; }

    public string? WhySkipped(string id) =>
        _unaffected.Contains(id) ? $"Not affected: nothing that it uses differs from {_revision}." : null;

    public string WhyRun(string id) =>
        !IsEverything && _reasons.TryGetValue(id, out var why)
            ? $"Affected by the difference from {_revision}: {why}."
            : Summary;
}
