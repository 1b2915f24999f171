using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers.Bodies;

/// <summary>Checks each call that declares a test: that the reader saw it, and that it can fail.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class TestAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [Rules.UnreadableTest, Rules.AssertsNothing];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(WrittenCode.IncludingRazor);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(WrittenCode.Only(Check), OperationKind.Invocation);
    }

    private static void Check(OperationAnalysisContext context)
    {
        if (
            context.Operation is not IInvocationOperation { Syntax: InvocationExpressionSyntax syntax } call
            || !call.TargetMethod.DeclaresTests()
        )
        {
            return;
        }

        var project = ProjectReading.Of(context.Compilation, context.CancellationToken);
        var method = syntax.Expression.LastName() ?? syntax.Expression;
        if (!project.SeenCalls.Contains(syntax))
        {
            // The report about a group covers the tests in it.
            if (!GroupsAround(call).Any(group => !project.SeenCalls.Contains(group.Syntax)))
            {
                context.ReportDiagnostic(
                    Diagnostic.Create(
                        Rules.UnreadableTest,
                        method.GetLocation(),
                        Reason(syntax, project.ClassOf(context.ContainingSymbol.ContainingType) is not null)
                    )
                );
            }
        }
        else if (
            Argument(call, "body") is IDelegateCreationOperation { Target: IAnonymousFunctionOperation body }
            && !body.Descendants().Any(MayAssert)
            && !GroupsAround(call).Append(call).Any(IsExcused)
        )
        {
            context.ReportDiagnostic(
                Diagnostic.Create(
                    Rules.AssertsNothing,
                    method.GetLocation(),
                    Argument(call, "name")?.ConstantValue.Value
                )
            );
        }
    }

    private static IOperation? Argument(IInvocationOperation call, string name) =>
        call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == name)?.Value;

    private static IEnumerable<IInvocationOperation> GroupsAround(IOperation call) =>
        call.Ancestors()
            .OfType<IArgumentOperation>()
            .Select(argument => argument.Parent)
            .OfType<IInvocationOperation>()
            .Where(outer => outer.TargetMethod.DeclaresTests());

    private static bool IsExcused(IInvocationOperation call) =>
        Argument(call, "options")?.Syntax is { } options
        && (
            options is not BaseObjectCreationExpressionSyntax creation
            || creation.Settings().Any(setting => setting.Name is "Skip" or "AfterEach")
        );

    // Assertion libraries are many, so every call counts that is not known to be an action or a query.
    private static bool MayAssert(IOperation operation)
    {
        if (operation is not IInvocationOperation { TargetMethod: { Name: var name, ContainingType: var type } })
        {
            return operation is IThrowOperation or IInvalidOperation or IDynamicInvocationOperation;
        }

        var isPlain =
            type.IsIn(KnownSymbols.Playwright)
            || type.IsIn("System")
            || type.IsIn("Microsoft.Extensions")
            || type.IsIn("Microsoft.AspNetCore")
            || type.Is("StoryGen", "Spy")
            || type.Is("StoryGen", "StoryHelpers")
            || (
                type.IsContext()
                && name is "StepAsync" or "MountAsync" or "UpdateArgsAsync" or "UpdateGlobalsAsync" or "OnCleanup"
            );
        var checks =
            type.TypeKind == TypeKind.Delegate
            || type.IsExpectation()
            || name is "Assert" or "Single" or "Expect"
            || name.StartsWith("Throw", StringComparison.Ordinal)
            || (name.Contains("WaitFor") && name != "WaitForTimeoutAsync");
        return !isPlain
            || checks
            || operation
                .ChildOperations.OfType<IArgumentOperation>()
                .Any(argument => argument.Value is IDelegateCreationOperation { Target: IMethodReferenceOperation });
    }

    private static string Reason(InvocationExpressionSyntax call, bool isInStoriesClass)
    {
        var end = call.AncestorsAndSelf()
            .TakeWhile(node => node is InvocationExpressionSyntax or MemberAccessExpressionSyntax)
            .Last();
        var place = call.Ancestors()
            .Select(node =>
                node switch
                {
                    CommonForEachStatementSyntax
                    or ForStatementSyntax
                    or WhileStatementSyntax
                    or DoStatementSyntax
                    or QueryExpressionSyntax => "it is in a loop",
                    IfStatementSyntax
                    or ConditionalExpressionSyntax
                    or SwitchStatementSyntax
                    or SwitchExpressionSyntax
                    or ConditionalAccessExpressionSyntax => "it is under a condition",
                    ConstructorDeclarationSyntax => "it is in a constructor",
                    MethodDeclarationSyntax or LocalFunctionStatementSyntax or AnonymousFunctionExpressionSyntax =>
                        "it is in a helper",
                    _ => null,
                }
            )
            .FirstOrDefault(reason => reason is not null);
        var isDiscarded =
            end.Parent
            is ExpressionStatementSyntax
                or AssignmentExpressionSyntax { Left: IdentifierNameSyntax { Identifier.Text: "_" } };
        return place
            ?? (
                isDiscarded ? "its result is discarded"
                : isInStoriesClass ? "it is not part of a story's own chain of calls"
                : "its class is not marked [Stories]"
            );
    }
}
