using StoryGen.Infrastructure;

namespace StoryGen.Affected;

/// <summary>The affected tests of a loaded story project, and the words for them.</summary>
internal sealed class AffectedEntries
{
    private readonly AffectedTests _affected;
    private readonly string _revision;

    public AffectedEntries(Assembly assembly, string revision, bool isHotReloaded)
    {
        var project = StoryProjectAttribute.Of(assembly);
        var all = project.GetClasses().SelectMany(stories => stories.Entries, (stories, entry) => (stories, entry)).ToArray();
        (_affected, _revision) = (new(revision, assembly.Location, project.ProjectDirectory, all.Select(each => each.entry.Id), isHotReloaded), revision);

        var tests = Array.FindAll(all, each => each.entry.Tags.Contains("test"));
        Tests = [.. tests.Where(test => _affected.Why(test.stories.Type.FullName!, test.entry.Id) is not null).Select(test => test.entry)];
        Summary = _affected.Everything is { } why
            ? $"No test is ruled out by the difference from {revision}, because {why}."
            : $"The difference from {revision} affects {Tests.Count} of {ValueText.Count(tests.Length, "test")}.";
    }

    public IReadOnlyList<StoryEntry> Tests { get; }

    public string Summary { get; }

    /// <summary>Whether a test has to run, and a sentence that says why or why not.</summary>
    public (bool Runs, string Reason) Decide(StoryClass stories, StoryEntry entry) => _affected.Why(stories.Type.FullName!, entry.Id) switch
    {
        null => (false, $"Not affected: nothing that it uses differs from {_revision}."),
        var why => (true, _affected.Everything is null ? $"Affected by the difference from {_revision}: {why}." : Summary),
    };
}
