namespace Runner;

/// <summary>The tests that find most slips soonest, for use between edits.</summary>
internal static class QuickTests
{
    private static readonly (string Project, string? Filter)[] Projects =
    [
        ("tests/Architecture/StoryGen.Architecture.Tests.csproj", null),
        ("tests/Docs/StoryGen.Docs.Tests.csproj", null),
        (
            "tests/Generators/StoryGen.Generators.Tests.csproj",
            "FullyQualifiedName~.Generation.|FullyQualifiedName~.Analysis."
        ),
        (
            "tests/Runtime/StoryGen.Runtime.Specs.csproj",
            "TestCategory=test|FullyQualifiedName~PortableTests|FullyQualifiedName~EquivalenceTests"
        ),
    ];

    public static async Task RunAsync(Totals totals)
    {
        var subset = Solution.WriteFilter("quick", Projects.Select(each => each.Project));
        if (
            totals.Require(await Shell.DotnetAsync("build", subset, "-c", "Release"), "the build")
            && totals.Require(await BrowserSetup.EnsureAsync(), "installing a browser")
        )
        {
            foreach (var (project, filter) in Projects)
            {
                await totals.TestAsync(project, filter is null ? [] : ["--filter", filter]);
            }
        }
    }
}
