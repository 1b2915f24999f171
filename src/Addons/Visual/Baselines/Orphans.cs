using System.Collections.Concurrent;
using System.Reflection;

namespace StoryGen.Visual;

/// <summary>
/// Finds baselines that nothing uses. It goes by the index and by tests that passed, so a test that did not run keeps
/// all of its own.
/// </summary>
internal sealed class Orphans
{
    private readonly ConcurrentDictionary<(string Story, string Platform), bool> _passed = new();
    private readonly ConcurrentDictionary<string, bool> _used = new();
    private Project? _project;

    public void Watch(BaselineStore store, Assembly stories) => _project ??= new(store, stories);

    public void Passed(StoryEntry entry, string platform, IEnumerable<string> used)
    {
        foreach (var story in BaselineName.StoriesOf(entry.Id))
        {
            _passed[(story, platform)] = _passed[(story, BaselineName.AnyPlatform)] = true;
        }

        foreach (var path in used)
        {
            _used[Path.GetFileName(path)] = true;
        }
    }

    public async Task ReportAsync(bool fails)
    {
        if (_project is not var (store, stories))
        {
            return;
        }

        var list = Path.Join(store.ProjectDirectory, "TestResults", "storygen", "orphans.txt");
        var orphans = Find(store, stories);
        if (orphans.Count == 0)
        {
            if (File.Exists(list))
            {
                File.Delete(list);
            }

            return;
        }

        var text = string.Join(
            Environment.NewLine,
            ["No test uses these baselines. Delete them:", .. orphans.Select(path => $"  {path}")]
        );
        Console.WriteLine(text);
        if (Directory.Exists(store.ProjectDirectory))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(list)!);
            await File.WriteAllLinesAsync(list, orphans);
        }

        if (fails)
        {
            throw new ExpectationException(text);
        }
    }

    private List<string> Find(BaselineStore store, Assembly stories)
    {
        // Folders may be spelt in another case than the project has them, on Windows and macOS.
        var known = StoryIndex
            .Of(stories)
            .SelectMany(
                entry => BaselineName.StoriesOf(entry.Id),
                (entry, story) => Path.Join(store.FolderOf(entry), story)
            )
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. store.ListFiles().Where(IsOrphan).Order(StringComparer.Ordinal)];

        bool IsOrphan(string path) =>
            BaselineName.Parse(Path.GetFileName(path)) is { } name
            && (
                !known.Contains(Path.Join(Path.GetDirectoryName(path), name.Story))
                || (
                    !name.IsPortable
                    && _passed.ContainsKey((name.Story, name.Platform))
                    && !_used.ContainsKey(name.ToString())
                )
            );
    }

    private sealed record Project(BaselineStore Store, Assembly Stories);
}
