using System.Collections.Immutable;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Reading;

/// <summary>A test's model, with the call that declares it and the levels of its groups and itself.</summary>
internal sealed record DeclaredTest(TestModel Model, InvocationExpressionSyntax Call, ImmutableList<ReadLevel> Levels);

/// <summary>Reads calls of <c>Test</c>, <c>TestEach</c> and <c>Group</c>.</summary>
internal sealed class TestReader(ValueReader values, LevelReader levels, Findings findings)
{
    private const int RowSourceLength = 60;

    /// <summary>Every test that was read, whether or not it reaches the index.</summary>
    public List<DeclaredTest> All { get; } = [];

    public static bool DeclaresTests(InvocationExpressionSyntax call) =>
        call.MethodName() is "Test" or "TestEach" or "Group";

    public List<DeclaredTest> Read(InvocationExpressionSyntax call)
    {
        var tests = new List<DeclaredTest>();
        Read(call, prefix: "", [], tests);
        All.AddRange(tests);
        return tests;
    }

    /// <summary>
    /// Marks the tests within <paramref name="node"/> as seen, when one problem already explains their loss.
    /// </summary>
    public void Refuse(SyntaxNode node) =>
        findings.SeenCalls.UnionWith(
            node.DescendantNodesAndSelf().OfType<InvocationExpressionSyntax>().Where(DeclaresTests)
        );

    // Comments, line breaks and indentation stay out, so that formatting never renames a test.
    private static string SourceOf(ExpressionSyntax row)
    {
        var source = new StringBuilder();
        var end = row.SpanStart;
        foreach (var token in row.DescendantTokens().TakeWhile(_ => source.Length <= RowSourceLength))
        {
            source.Append(token.SpanStart > end ? " " : "").Append(token.Text.Replace("\r\n", " ").Replace('\n', ' '));
            end = token.Span.End;
        }

        if (source.Length > RowSourceLength)
        {
            source.Length = RowSourceLength - (char.IsHighSurrogate(source[RowSourceLength - 2]) ? 2 : 1);
            source.Append('…');
        }

        return source.ToString();
    }

    private void Read(
        InvocationExpressionSyntax call,
        string prefix,
        ImmutableList<ReadLevel> groups,
        List<DeclaredTest> tests
    )
    {
        findings.SeenCalls.Add(call);
        var method = call.MethodName();
        var nameArgument = call.Argument("name", 0);
        if (values.IdText(nameArgument, method == "Group" ? "group name" : "test name") is not { } name)
        {
            Refuse(call.ArgumentList);
            return;
        }

        var count = call.ArgumentList.Arguments.Count;
        var optionsPosition = method == "TestEach" ? 2 : 1;
        var own = groups.Add(
            levels.Read(count > optionsPosition + 1 ? call.Argument("options", optionsPosition) : null)
        );
        if (method == "Group")
        {
            ReadGroup(call, call.Argument("tests", count - 1), $"{prefix}{name} > ", own, tests);
            return;
        }

        var level = own.Aggregate(Level.Empty, (merged, next) => merged.Then(next.Level)) with
        {
            Name = null,
            HasPlay = false,
        };
        if (method == "Test")
        {
            tests.Add(
                new(new(prefix + name, level, findings.PlaceOf(call.Expression.LastName()!, nameArgument)), call, own)
            );
        }
        else if (
            call.Argument("rows", 1) is { } list
            && values.Elements(list, ProblemKind.UnreadableList, "rows") is { } rows
        )
        {
            if (rows.Count == 0)
            {
                findings.Report(ProblemKind.UnreadableList, list, "rows");
            }

            tests.AddRange(
                rows.Select(
                    (row, index) =>
                        new DeclaredTest(
                            new(prefix + name, level, findings.PlaceOf(row), new(index, SourceOf(row))),
                            call,
                            own
                        )
                )
            );
        }
    }

    private void ReadGroup(
        InvocationExpressionSyntax call,
        ExpressionSyntax? body,
        string prefix,
        ImmutableList<ReadLevel> groups,
        List<DeclaredTest> tests
    )
    {
        if (groups.Count > Limits.GroupDepth)
        {
            findings.Report(ProblemKind.OverLimit, call.Expression.LastName()!, $"{Limits.GroupDepth} nested groups");
            Refuse(call.ArgumentList);
            return;
        }

        var parameter = (body as SimpleLambdaExpressionSyntax)?.Parameter
            ?? (body as ParenthesizedLambdaExpressionSyntax)?.ParameterList.Parameters.FirstOrDefault();
        if (
            (body as LambdaExpressionSyntax)?.Body.Result()?.Chain() is (IdentifierNameSyntax root, var calls)
            && root.Identifier.ValueText == parameter?.Identifier.ValueText
        )
        {
            foreach (var inner in calls)
            {
                if (DeclaresTests(inner))
                {
                    Read(inner, prefix, groups, tests);
                }
                else
                {
                    findings.Report(ProblemKind.UnreadableList, inner.Expression.LastName()!, "tests of the group");
                }
            }
        }
        else if (body is not null && call.ArgumentList.Arguments.Count > 1)
        {
            findings.Report(ProblemKind.UnreadableList, body, "tests of the group");
            Refuse(body);
        }
    }
}
