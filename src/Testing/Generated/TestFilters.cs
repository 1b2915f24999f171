using StoryGen.Affected;
using StoryGen.Infrastructure;
using StoryGen.Settings;

namespace StoryGen.Testing;

/// <summary>Leaves some of a project's tests out of a run.</summary>
internal interface ITestFilter
{
    /// <summary>Null for a test that has to run.</summary>
    string? WhySkipped(string id);

    /// <summary>Tells a test that runs why it does.</summary>
    void Explain(string id, TestBinding test) { }
}

/// <summary>The filters that <c>STORYGEN_SHARD</c> and <c>STORYGEN_CHANGED</c> ask for.</summary>
internal static class TestFilters
{
    private static readonly ConcurrentDictionary<(Assembly, Shard?, string?), Lazy<ITestFilter[]>> Known = new();

    /// <summary>Throws if a variable makes no sense.</summary>
    public static IReadOnlyList<ITestFilter> For(Assembly project) =>
        Known
            .GetOrAdd((project, Variables.Shard, Variables.Changed), key =>
                new(() => [.. Create(key.Item1, key.Item2, key.Item3)])
            )
            .Value;

    public static string? WhySkipped(this IReadOnlyList<ITestFilter> filters, string id) =>
        filters.Select(filter => filter.WhySkipped(id)).FirstOrDefault(reason => reason is not null);

    private static IEnumerable<ITestFilter> Create(Assembly project, Shard? shard, string? revision)
    {
        if (revision is not null)
        {
            yield return new ChangedFilter(new(project, revision, isHotReloaded: false));
        }

        if (shard is not null)
        {
            yield return new ShardFilter(
                shard,
                shard.Select(
                    StoryIndex.Of(project).Where(entry => entry.Tags.Contains("test")).Select(entry => entry.Id)
                )
            );
        }
    }

    private sealed class ShardFilter(Shard shard, HashSet<string> ids) : ITestFilter
    {
        public string? WhySkipped(string id) => ids.Contains(id) ? null : $"Not in shard {shard}.";
    }

    private sealed class ChangedFilter(AffectedEntries affected) : ITestFilter
    {
        private bool _hasWarned;

        public string? WhySkipped(string id) => affected.WhySkipped(id);

        public void Explain(string id, TestBinding test)
        {
            test.WriteLine(affected.WhyRun(id));
            if (affected.IsEverything && !Interlocked.Exchange(ref _hasWarned, true))
            {
                test.Warn?.Invoke(affected.Summary);
            }
        }
    }
}
