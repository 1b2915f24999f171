using Microsoft.VisualStudio.TestTools.UnitTesting;
using StoryGen.Affected;
using StoryGen.Settings;

namespace StoryGen.Infrastructure;

/// <summary>What <c>STORYGEN_CHANGED</c> does to the tests of a run.</summary>
internal static class ChangedRun
{
    private static readonly ConcurrentDictionary<(Assembly, string), Lazy<AffectedEntries>> Found = new();
    private static readonly ConcurrentDictionary<AffectedEntries, bool> Warned = new();

    /// <summary>The result of a test that need not run, or null. Skipping thousands from inside, by an exception each, would take seconds.</summary>
    public static TestResult? Skip(ITestMethod test)
    {
        try
        {
            // A wrong shard must fail a run that skips everything too.
            _ = Variables.Shard;
            return Find(test.MethodInfo.Module.Assembly) is { } affected
                && test.GetAttributes<TestPropertyAttribute>().FirstOrDefault(property => property.Name == "StoryId") is { } id
                && affected.WhySkipped(id.Value) is { } reason
                ? new() { Outcome = UnitTestOutcome.Inconclusive, TestFailureException = new AssertInconclusiveException(reason) }
                : null;
        }
        catch (StoryException)
        {
            // The test meets the same error, and fails with it.
            return null;
        }
    }

    /// <summary>Says why a test runs.</summary>
    public static void Explain(Assembly project, StoryEntry entry, TestBinding test)
    {
        if (Find(project) is not { } affected)
        {
            return;
        }

        test.WriteLine(affected.WhyRun(entry.Id));
        if (affected.IsEverything && Warned.TryAdd(affected, true))
        {
            test.Warn?.Invoke(affected.Summary);
        }
    }

    private static AffectedEntries? Find(Assembly project) =>
        Variables.Changed is { } revision ? Found.GetOrAdd((project, revision), _ => new(() => new(project, revision, isHotReloaded: false))).Value : null;
}
