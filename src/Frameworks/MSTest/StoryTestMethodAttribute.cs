using System.ComponentModel;
using Microsoft.VisualStudio.TestTools.UnitTesting;
using StoryGen.Running;
using StoryGen.Testing;

namespace StoryGen.Infrastructure;

/// <summary>
/// For generated code: a story's test. Work that has thrown after its own test is added as one more result, under its
/// own name, since a runner's summary and files count only results.
/// </summary>
/// <param name="callerFilePath">The file that declares the story.</param>
/// <param name="callerLineNumber">The line in it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class StoryTestMethodAttribute(
    [CallerFilePath] string callerFilePath = "",
    [CallerLineNumber] int callerLineNumber = -1
) : TestMethodAttribute(callerFilePath, callerLineNumber)
{
    /// <inheritdoc/>
    public override async Task<TestResult[]> ExecuteAsync(ITestMethod testMethod) =>
        [
            .. Skip(testMethod) is { } skipped ? [skipped] : await base.ExecuteAsync(testMethod).ConfigureAwait(false),
            .. TestSession.Find(testMethod.MethodInfo.Module.Assembly)?.Runs.Problems.TakeUnreported().Select(ResultOf)
                ?? [],
        ];

    /// <summary>
    /// The result of a test that need not run, or null. Skipping thousands from inside, by an exception each, would
    /// take seconds.
    /// </summary>
    private static TestResult? Skip(ITestMethod test)
    {
        try
        {
            // A shard that has no test still writes its report.
            var project = TestSession.For(test.MethodInfo.Module.Assembly).Runs.Assembly;
            return
                TestFilters.For(project) is { Count: > 0 } filters
                && test.GetAttributes<TestPropertyAttribute>().FirstOrDefault(property => property.Name == "StoryId")
                    is { } id
                && filters.WhySkipped(id.Value) is { } reason
                ? new()
                {
                    Outcome = UnitTestOutcome.Inconclusive,
                    TestFailureException = new AssertInconclusiveException(reason),
                }
                : null;
        }
        catch (StoryException)
        {
            // The test meets the same error, and fails with it.
            return null;
        }
    }

    private static TestResult ResultOf(Problem problem) =>
        new()
        {
            DisplayName = problem.Name,
            Outcome = UnitTestOutcome.Failed,
            TestFailureException = new StoryFailedException(problem.Text, [], stackTrace: ""),
        };
}
