using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using StoryGen.Analyzers.Annotations;
using StoryGen.Analyzers.Structure;
using StoryGen.Generators.Model;

namespace StoryGen.Analyzers;

/// <summary>
/// Reports what the reader found. It works on the whole project, as ids clash across files, yet reports file by file,
/// so that editors show the results while typing.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ProjectAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [
        Rules.NotPartial,
        Rules.GenericClass,
        Rules.Inaccessible,
        Rules.NoMeta,
        Rules.DuplicateId,
        Rules.EmptyId,
        Rules.NotConstant,
        Rules.UnreadableList,
        Rules.TestNeverExported,
        Rules.NotAStoryOfThisClass,
        Rules.Cycle,
        Rules.NotStatic,
        Rules.SeveralPreviews,
        Rules.InvalidPreview,
        Rules.OverLimit,
        Rules.MisplacedAs,
        Rules.MissedInRazor,
        Rules.EventInStaticMarkup,
        Rules.NoStories,
        Rules.UnusedStory,
        Rules.MissingRequiredArg,
        Rules.NeverMounts,
        Rules.RedundantName,
        Rules.PipeInTitle,
        Rules.MissingStoriesAttribute,
        Rules.NotPascalCase,
    ];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(WrittenCode.IncludingRazor);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (!ProjectReading.UsesStoryGen(start.Compilation))
            {
                return;
            }

            var folder = ProjectFolder.From(start.Options.AnalyzerConfigOptionsProvider.GlobalOptions);
            ILookup<SyntaxTree?, Diagnostic>? projectWide = null;
            start.RegisterSemanticModelAction(file =>
            {
                var model = file.SemanticModel;
                if (model.SyntaxTree.IsOurOutput())
                {
                    return;
                }

                var project = ProjectReading.Of(start.Compilation, file.CancellationToken);
                projectWide ??= ReaderRules
                    .Check(project)
                    .Concat(IdRules.Check(project, folder))
                    .Concat(MissedRules.Check(project, start.Compilation, folder, file.CancellationToken))
                    .ToLookup(diagnostic => diagnostic.Location.SourceTree);
                var diagnostics = projectWide[model.SyntaxTree]
                    .Concat(DeclarationRules.Check(project, model, file.CancellationToken))
                    .Concat(RunRules.Check(project, model, file.CancellationToken));
                foreach (var diagnostic in diagnostics.Distinct())
                {
                    file.ReportDiagnostic(diagnostic);
                }
            });
        });
    }
}
