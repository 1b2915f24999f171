using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Reading;

/// <summary>
/// What a story's member evaluates to. Its levels are the meta's, its bases' and its own, and <see cref="Merged"/> is
/// their sum.
/// </summary>
internal sealed record StoryValue(ImmutableList<ReadLevel> Levels, Level Merged, ImmutableList<DeclaredTest> Tests)
{
    public static StoryValue Of(ReadLevel meta) => new([meta], meta.Level, []);

    public StoryValue Extend(ReadLevel level) => new(Levels.Add(level), Merged.Then(level.Level), []);
}

/// <summary>Evaluates story members as the runtime would, without running them and without recursion.</summary>
internal sealed class StoryReader(
    Semantics semantics,
    ValueReader values,
    LevelReader levels,
    TestReader tests,
    Findings findings,
    IReadOnlyList<Member> metas
)
{
    private readonly Dictionary<SyntaxNode, StoryValue?> _values = [];

    /// <summary>
    /// Whether any story was built on something that exists: a meta, a helper that may have one, or a cycle.
    /// </summary>
    public bool HasFoundation { get; private set; }

    /// <summary>Null for a story that could not run: one on a cycle, or beyond the limits.</summary>
    public StoryValue? Read(Member story)
    {
        var path = new List<(Member Member, ExpressionSyntax? Root, List<InvocationExpressionSyntax> Calls)>();
        var positions = new Dictionary<SyntaxNode, int>();
        StoryValue? value;
        var member = story;
        while (!_values.TryGetValue(member.Node, out value))
        {
            if (positions.TryGetValue(member.Node, out var start))
            {
                HasFoundation = true;
                ReportCycle([.. path.Skip(start).Select(step => step.Member)]);
                break;
            }

            var (root, calls) = member.Value?.Chain() ?? (null!, []);
            positions[member.Node] = path.Count;
            path.Add((member, root, calls));
            if (
                root is null
                || values.MemberOf(root) is not { } next
                || semantics.KindOf(next.Type) != MemberKind.Story
            )
            {
                value = Start(member, root, calls);
                break;
            }

            member = next;
        }

        for (var i = path.Count - 1; i >= 0; i--)
        {
            var (link, _, calls) = path[i];
            _values[link.Node] = value = value is null ? null : Apply(value, link, calls);
            if (value is null)
            {
                tests.Refuse(link.Node);
            }
        }

        return value;
    }

    private static string? ComponentOf(Member member) =>
        member.Type.DescendantNodes().OfType<TypeArgumentListSyntax>().FirstOrDefault()?.ToString();

    private StoryValue Start(Member story, ExpressionSyntax? root, List<InvocationExpressionSyntax> calls)
    {
        HasFoundation =
            HasFoundation
            || metas.Count > 0
            || (
                root is not null
                && !root.IsNull()
                && (!root.IsName() || (root is IdentifierNameSyntax name && name.IsLocal()) || semantics.Exists(root))
            );
        if (
            root is not null
            && calls is [var first, ..]
            && (
                first.MethodName() == "Story"
                || (values.MemberOf(root) is { } member && semantics.KindOf(member.Type) == MemberKind.Meta)
            )
        )
        {
            return StoryValue.Of(levels.Read(root));
        }

        // A helper most likely builds on the class's meta. The runtime fails the story if that was wrong.
        var meta = metas.Count == 1 ? metas[0] : metas.FirstOrDefault(meta => ComponentOf(meta) == ComponentOf(story));
        return StoryValue.Of(levels.Read(meta?.Value)).Extend(ReadLevel.Opaque);
    }

    private StoryValue? Apply(StoryValue value, Member member, List<InvocationExpressionSyntax> calls)
    {
        foreach (var call in calls)
        {
            var method = call.Expression.LastName()!;
            if (TestReader.DeclaresTests(call))
            {
                value = value with { Tests = value.Tests.AddRange(tests.Read(call)) };
            }
            else if (method.Identifier.ValueText == "As")
            {
                findings.Report(ProblemKind.MisplacedAs, method, member.Name);
            }
            else
            {
                value = value.Extend(
                    method.Identifier.ValueText is "Story" or "Extend"
                        ? levels.Read(call.Argument("options", 0))
                        : ReadLevel.Opaque
                );
            }

            // The meta and the first story are not extensions.
            var limit =
                value.Levels.Count - 2 > Limits.ExtendLevels ? $"{Limits.ExtendLevels} levels of Extend"
                : value.Tests.Count > Limits.TestsPerStory ? $"{Limits.TestsPerStory} tests chained to one story"
                : null;
            if (limit is not null)
            {
                findings.Report(ProblemKind.OverLimit, method, limit);
                tests.All.RemoveAll(test => member.Node.Contains(test.Call));
                return null;
            }
        }

        return value;
    }

    private void ReportCycle(List<Member> cycle)
    {
        for (var i = 0; i < cycle.Count; i++)
        {
            findings.Report(ProblemKind.Cycle, cycle[i].Identifier, cycle[i].Name, cycle[(i + 1) % cycle.Count].Name);
        }
    }
}
