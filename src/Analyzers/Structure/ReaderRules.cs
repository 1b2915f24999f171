using Microsoft.CodeAnalysis;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers.Structure;

/// <summary>Turns the reader's problems into diagnostics.</summary>
internal static class ReaderRules
{
    public static IEnumerable<Diagnostic> Check(ProjectReading project) =>
        from findings in project
            .Classes.Select(item => item.Reading.Findings)
            .Concat(project.Previews.Select(item => item.Reading.Findings))
        from problem in findings.Problems
        select Diagnostic.Create(
            RuleOf(problem.Kind),
            problem.Location.AsWritten(),
            problem.Related is { } related ? [related] : null,
            ArgumentsOf(problem)
        );

    private static object[] ArgumentsOf(Problem problem) =>
        problem switch
        {
            { Kind: ProblemKind.UnreadableList, Arguments: [var role] } =>
            [
                role,
                role switch
                {
                    "rows" => "[first, second], with at least one",
                    "stories" => "Each(First, Second)",
                    "exports" => "[First, second.As(\"Second\")]",
                    "tests" => "[First.Test(…), Each(First, Second).Test(…)]",
                    _ => "g => g.Test(…).Test(…)",
                },
            ],
            _ => [.. problem.Arguments],
        };

    private static DiagnosticDescriptor RuleOf(ProblemKind kind) =>
        kind switch
        {
            ProblemKind.NotPartial => Rules.NotPartial,
            ProblemKind.GenericClass => Rules.GenericClass,
            ProblemKind.Inaccessible => Rules.Inaccessible,
            ProblemKind.NoMeta => Rules.NoMeta,
            ProblemKind.EmptyId => Rules.EmptyId,
            ProblemKind.NotConstant => Rules.NotConstant,
            ProblemKind.UnreadableList => Rules.UnreadableList,
            ProblemKind.TestNeverExported => Rules.TestNeverExported,
            ProblemKind.NotAStoryOfThisClass => Rules.NotAStoryOfThisClass,
            ProblemKind.Cycle => Rules.Cycle,
            ProblemKind.NotStatic => Rules.NotStatic,
            ProblemKind.InvalidPreview => Rules.InvalidPreview,
            ProblemKind.OverLimit => Rules.OverLimit,
            ProblemKind.MisplacedAs => Rules.MisplacedAs,
            ProblemKind.NoStories => Rules.NoStories,
            ProblemKind.RedundantName => Rules.RedundantName,
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "This problem has no rule."),
        };
}
