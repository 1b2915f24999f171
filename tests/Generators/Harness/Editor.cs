using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace StoryGen.Generators.Tests.Harness;

/// <summary>Applies code fixes and refactorings as an editor does, in a workspace that runs the generators.</summary>
internal sealed class Editor : IDisposable
{
    private static readonly List<CodeFixProvider> Fixes = [.. Plugins.Of<CodeFixProvider>("StoryGen.CodeFixes")];

    private readonly AdhocWorkspace _workspace = new();
    private readonly TestProject _source;
    private readonly Project _project;

    public Editor(TestProject source)
    {
        _source = source;
        var project = _workspace
            .AddProject(source.Name, LanguageNames.CSharp)
            .WithMetadataReferences(source.References)
            .WithCompilationOptions(TestProject.Options)
            .WithParseOptions(source.ParseOptions)
            .AddAnalyzerReference(new AnalyzerFileReference(typeof(StoryGenerator).Assembly.Location, new Loader()));
        _project = source.Files.Aggregate(project, (all, file) =>
            all.AddDocument(file.Path, file.Text, filePath: file.Path).Project
        );
    }

    public static IEnumerable<string> FixableIds => Fixes.SelectMany(fix => fix.FixableDiagnosticIds);

    /// <summary>Runs Fix All on the project. Null when no fix is offered.</summary>
    public async Task<(string Title, TestProject Fixed)?> FixAllAsync(string id)
    {
        var compilation = await _project.GetCompilationAsync();
        var diagnostics = (await compilation!.WithAnalyzers(Generated.Analyzers).GetAnalyzerDiagnosticsAsync())
            .Where(diagnostic => diagnostic.Id == id)
            .ToList();
        var document = _project.GetDocument(diagnostics[0].Location.SourceTree)!;
        var fix = Fixes.Single(fix => fix.FixableDiagnosticIds.Contains(id));
        CodeAction? offered = null;
        await fix.RegisterCodeFixesAsync(
            new(document, diagnostics[0], (action, _) => offered = action, CancellationToken.None)
        );
        if (offered is null)
        {
            return null;
        }

        var context = new FixAllContext(
            document,
            fix,
            FixAllScope.Project,
            offered.EquivalenceKey,
            [id],
            new Known(diagnostics),
            CancellationToken.None
        );
        return (offered.Title, await ApplyAsync((await fix.GetFixAllProvider()!.GetFixAsync(context))!));
    }

    public async Task<List<CodeAction>> RefactoringsAtAsync(string text)
    {
        var (path, source) = _source.Files.First(file => file.Text.ToString().Contains(text, StringComparison.Ordinal));
        var caret = new TextSpan(source.ToString().IndexOf(text, StringComparison.Ordinal), 0);
        var actions = new List<CodeAction>();
        await Plugins
            .Of<CodeRefactoringProvider>("StoryGen.CodeFixes")
            .Single()
            .ComputeRefactoringsAsync(
                new(
                    _project.Documents.Single(document => document.FilePath == path),
                    caret,
                    actions.Add,
                    CancellationToken.None
                )
            );
        return actions;
    }

    public async Task<TestProject> ApplyAsync(CodeAction action)
    {
        var changed = (await action.GetOperationsAsync(CancellationToken.None))
            .OfType<ApplyChangesOperation>()
            .Single()
            .ChangedSolution.GetProject(_project.Id)!;
        return _source with
        {
            Files =
            [
                .. await Task.WhenAll(
                    changed.Documents.Select(async document => (document.FilePath!, await document.GetTextAsync()))
                ),
            ],
        };
    }

    public void Dispose() => _workspace.Dispose();

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath) { }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }

    private sealed class Known(List<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(
            Project project,
            CancellationToken cancellationToken
        ) => Task.FromResult(diagnostics.AsEnumerable());

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document,
            CancellationToken cancellationToken
        ) =>
            Task.FromResult(
                diagnostics.Where(diagnostic => diagnostic.Location.SourceTree!.FilePath == document.FilePath)
            );

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(
            Project project,
            CancellationToken cancellationToken
        ) => Task.FromResult(Enumerable.Empty<Diagnostic>());
    }
}
