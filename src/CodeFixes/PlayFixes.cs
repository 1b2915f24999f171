using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Analyzers;
using StoryGen.Analyzers.Bodies;
using StoryGen.Generators.Reading;

namespace StoryGen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(UseContextExpectFix))]
internal sealed class UseContextExpectFix() : StoryFix("Use the story's Expect", Rules.PlaywrightExpect)
{
    // Only a direct matcher is sure to exist on both: a variable or a parameter may have Playwright's type.
    protected override IEnumerable<Edit> Fix(FixSite site) =>
        site.Node
            is InvocationExpressionSyntax { ArgumentList.Arguments.Count: 1, Parent: MemberAccessExpressionSyntax } call
        && site.Diagnostic.Properties[PlayAnalyzer.ContextName] is { } context and not "_"
            ? [Edit.Replace(call.Expression, $"{context}.Expect")]
            : [];
}

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AwaitFix))]
internal sealed class AwaitFix() : StoryFix("Await", Rules.NotAwaited)
{
    protected override IEnumerable<Edit> Fix(FixSite site)
    {
        var task = site.Node.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax configured }
            ? configured
            : site.Node;
        var edit = task.Parent switch
        {
            ExpressionStatementSyntax or LambdaExpressionSyntax or ArrowExpressionClauseSyntax => Edit.Before(
                task,
                "await "
            ),
            AssignmentExpressionSyntax { Parent: ExpressionStatementSyntax } discard => Edit.Replace(
                task.SyntaxTree,
                discard.SpanStart,
                task.SpanStart,
                "await "
            ),
            EqualsValueClauseSyntax
            {
                Parent.Parent: VariableDeclarationSyntax
                {
                    Variables.Count: 1,
                    Parent: LocalDeclarationStatementSyntax local
                }
            } => Edit.Replace(task.SyntaxTree, local.SpanStart, task.SpanStart, "await "),
            _ => null,
        };
        var function = task.Ancestors().FirstOrDefault(IsFunction);
        if (
            edit is null
            || function is null
            || (site.Model.GetDeclaredSymbol(function) ?? site.Model.GetSymbolInfo(function).Symbol)
                is not IMethodSymbol method
        )
        {
            return [];
        }

        // Making a void lambda async would only hide the problem.
        return method.IsAsync ? [edit]
            : method.ReturnType is INamedTypeSymbol { Arity: 0 } && method.ReturnType.IsTask()
                ? [edit, .. MakeAsync(function)]
            : [];
    }

    private static bool IsFunction(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or MethodDeclarationSyntax;

    private static IEnumerable<Edit> MakeAsync(SyntaxNode function)
    {
        yield return Edit.Before(
            (function as MethodDeclarationSyntax)?.ReturnType
                ?? (function as LocalFunctionStatementSyntax)?.ReturnType
                ?? function,
            "async "
        );
        foreach (
            var statement in function
                .DescendantNodes(node => node == function || !IsFunction(node))
                .OfType<ReturnStatementSyntax>()
        )
        {
            var isLast =
                statement.Parent is BlockSyntax body && body.Parent == function && body.Statements.Last() == statement;
            if (
                statement.Expression is null
                || statement.Expression.LastName()?.Identifier.ValueText == "CompletedTask"
            )
            {
                yield return isLast
                    ? Edit.Remove(statement.SyntaxTree, statement.Span)
                    : Edit.Replace(statement, "return;");
                continue;
            }

            var awaited =
                statement.Expression is InvocationExpressionSyntax || statement.Expression.IsName()
                    ? $"await {statement.Expression};"
                    : $"await ({statement.Expression});";
            yield return Edit.Replace(
                statement,
                isLast ? awaited
                    : statement.Parent is BlockSyntax ? $"{awaited}{Edit.NewLineLike(statement)}return;"
                    : $"{{ {awaited} return; }}"
            );
        }
    }
}
