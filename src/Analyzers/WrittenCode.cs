using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers;

/// <summary>To the compiler a <c>.razor</c> file is generated code, yet someone wrote it.</summary>
internal static class WrittenCode
{
    public const GeneratedCodeAnalysisFlags IncludingRazor =
        GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics;

    public static Action<OperationAnalysisContext> Only(Action<OperationAnalysisContext> check) =>
        context =>
        {
            if (!context.IsGeneratedCode || context.Operation.Syntax.SyntaxTree.IsRazor())
            {
                check(context);
            }
        };
}
