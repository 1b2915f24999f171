using System.ComponentModel;
using Microsoft.VisualStudio.TestTools.UnitTesting;
using StoryGen.Running;

namespace StoryGen.Infrastructure;

/// <summary>
/// For generated code: a story's test. Work that has thrown after its own test is added as one more result, under its own name,
/// since a runner's summary and files count only results.
/// </summary>
/// <param name="callerFilePath">The file that declares the story.</param>
/// <param name="callerLineNumber">The line in it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class StoryTestMethodAttribute([CallerFilePath] string callerFilePath = "", [CallerLineNumber] int callerLineNumber = -1) : TestMethodAttribute(callerFilePath, callerLineNumber)
{
    /// <inheritdoc/>
    public override async Task<TestResult[]> ExecuteAsync(ITestMethod testMethod) =>
    [
        .. ChangedRun.Skip(testMethod) is { } skipped ? [skipped] : await base.ExecuteAsync(testMethod).ConfigureAwait(false),
        .. StorySession.Find(testMethod.MethodInfo.Module.Assembly)?.TakeProblems().Select(ResultOf) ?? [],
    ];

    private static TestResult ResultOf(Problem problem) =>
        new() { DisplayName = problem.Name, Outcome = UnitTestOutcome.Failed, TestFailureException = new StoryFailedException(problem.Text, [], stackTrace: "") };
}
