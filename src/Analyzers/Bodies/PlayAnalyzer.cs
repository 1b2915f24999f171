using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers.Bodies;

/// <summary>Checks the code that drives a story: play, tests, hooks and the helpers that take <c>t</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class PlayAnalyzer : DiagnosticAnalyzer
{
    /// <summary>The property of a diagnostic that holds the name of <c>t</c>.</summary>
    public const string ContextName = "Context";

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [Rules.NotAwaited, Rules.NoMatcher, Rules.Sleep, Rules.PlaywrightExpect];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(WrittenCode.IncludingRazor);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (ProjectReading.UsesStoryGen(start.Compilation))
            {
                start.RegisterOperationAction(WrittenCode.Only(Check), OperationKind.Invocation);
            }
        });
    }

    private static void Check(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        var method = call.TargetMethod;
        if (IsSleep(call))
        {
            if (IsInPlay(call, context.ContainingSymbol))
            {
                Report(Rules.Sleep, method.IsStatic ? $"{method.ContainingType.Name}.{method.Name}" : method.Name);
            }
        }
        else if (call.Type.IsTask() && IsLeftRunning(call, context))
        {
            Report(Rules.NotAwaited, method.Name);
        }
        else if (call.Type.IsExpectation())
        {
            var t = call.Context(context.ContainingSymbol);
            var end = call.Ancestors()
                .TakeWhile(parent => parent is IPropertyReferenceOperation && parent.Type.IsExpectation())
                .LastOrDefault()
                ?? call;
            if (UseOf(end) != Use.Used && (t is not null || !call.Type.IsIn(KnownSymbols.Playwright)))
            {
                Report(Rules.NoMatcher);
            }

            if (
                t is not null
                && method is { Name: "Expect", Parameters: [{ Type.Name: "ILocator" or "IPage" }, ..] }
                && method.ContainingType.IsIn(KnownSymbols.Playwright)
            )
            {
                context.ReportDiagnostic(
                    Diagnostic.Create(
                        Rules.PlaywrightExpect,
                        call.Syntax.GetLocation(),
                        ImmutableDictionary<string, string?>.Empty.Add(ContextName, t.Name),
                        t.Name
                    )
                );
            }
        }

        void Report(DiagnosticDescriptor rule, params object[] arguments) =>
            context.ReportDiagnostic(Diagnostic.Create(rule, call.Syntax.GetLocation(), arguments));
    }

    private static bool IsLeftRunning(IInvocationOperation call, OperationAnalysisContext context)
    {
        var method = call.TargetMethod;
        List<ITypeSymbol?> types = [call.Instance?.Type, .. method.Parameters.Select(parameter => parameter.Type)];
        var isExpectation = types.Exists(KnownSymbols.IsExpectation);
        var end = call.Parent is IInvocationOperation { TargetMethod.Name: "ConfigureAwait" } configured
            ? configured
            : call;

        // An explicit discard may start an action that blocks until a dialog closes. It can never be right for a check.
        if (UseOf(end) is var use && (use == Use.Used || (use == Use.Discarded && !isExpectation)))
        {
            return false;
        }

        var isEventHandler =
            call.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault() is { Symbol.IsAsync: false } lambda
            && lambda.Consumer() is IEventAssignmentOperation;
        return (!isEventHandler || isExpectation)
            && (
                types.Exists(type => type.IsContext() || (type.IsExpectation() && !type.IsIn(KnownSymbols.Playwright)))
                || (
                    types.Exists(type => type.IsIn(KnownSymbols.Playwright))
                    && (
                        call.Context(context.ContainingSymbol) is not null
                        || ProjectReading
                            .Of(context.Compilation, context.CancellationToken)
                            .ClassOf(context.ContainingSymbol.ContainingType)
                            is not null
                    )
                )
            );
    }

    private static Use UseOf(IOperation value) =>
        (
            value.Parent is IConditionalAccessOperation access && access.WhenNotNull == value ? access : value
        ).Consumer() switch
        {
            IExpressionStatementOperation => Use.Dropped,
            ISimpleAssignmentOperation { Target: IDiscardOperation } => Use.Discarded,
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation { Symbol: var local } declarator }
                when !declarator
                    .Ancestors()
                    .First(parent => parent is IBlockOperation || parent.Parent is null)
                    .Descendants()
                    .OfType<ILocalReferenceOperation>()
                    .Any(reference => SymbolEqualityComparer.Default.Equals(reference.Local, local)) => Use.Dropped,
            _ => Use.Used,
        };

    private static bool IsSleep(IInvocationOperation call) =>
        call.TargetMethod switch
        {
            { Name: "Sleep", ContainingType: var type } => type.Is("System.Threading", "Thread"),
            { Name: "WaitForTimeoutAsync", ContainingType: var type } => type.IsIn(KnownSymbols.Playwright),

            // A delay that is endless, on a fake clock, or handed to a mock is no pause of the test's.
            { Name: "Delay", ContainingType: var type } => type.IsTask()
                && call.Consumer()
                    is IAwaitOperation
                        or IReturnOperation
                        or IExpressionStatementOperation
                        or IInvocationOperation
                && !call.Arguments.Any(argument =>
                    argument.Parameter?.Type.Name == "TimeProvider"
                    || argument.Value
                        is { ConstantValue.Value: -1 }
                            or IFieldReferenceOperation { Field.Name: "InfiniteTimeSpan" }
                ),
            _ => false,
        };

    // Loaders and mocks may well imitate a slow server.
    private static bool IsInPlay(IOperation operation, ISymbol member) =>
        operation.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault() switch
        {
            null => operation.Context(member) is not null,
            var lambda => lambda.Consumer() switch
            {
                IArgumentOperation { Parent: IInvocationOperation { TargetMethod: var method } } =>
                    method.DeclaresTests() || (method.Name == "StepAsync" && method.ContainingType.IsContext()),
                ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Property.Name: "Play" } } =>
                    lambda.Symbol.Parameters.Any(parameter => parameter.Type.IsContext()),
                _ => false,
            },
        };

    private enum Use
    {
        Used,
        Dropped,
        Discarded,
    }
}
