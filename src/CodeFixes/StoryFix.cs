using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace StoryGen.CodeFixes;

/// <summary>A fix that is a set of edits. It is offered only when there are some.</summary>
internal abstract class StoryFix(string title, params DiagnosticDescriptor[] rules) : CodeFixProvider
{
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = [.. rules.Select(rule => rule.Id)];

    public sealed override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var solution = context.Document.Project.Solution;
        if (
            await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false)
            is not { } model
        )
        {
            return;
        }

        var root = await model.SyntaxTree.GetRootAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (var diagnostic in context.Diagnostics)
        {
            var related = diagnostic.AdditionalLocations is [{ SourceTree: { } tree } location]
                ? (await tree.GetRootAsync(context.CancellationToken).ConfigureAwait(false)).FindNode(
                    location.SourceSpan
                )
                : null;
            List<Edit> edits =
            [
                .. Fix(
                    new(
                        diagnostic,
                        root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true),
                        related,
                        model
                    )
                ),
            ];
            if (Edit.CanApply(solution, edits))
            {
                context.RegisterCodeFix(
                    CodeAction.Create(title, _ => Task.FromResult(Edit.Apply(solution, edits)), equivalenceKey: title),
                    diagnostic
                );
            }
        }
    }

    protected abstract IEnumerable<Edit> Fix(FixSite site);
}

/// <summary>A diagnostic with the node that it points at, and the node of its other location.</summary>
internal sealed record FixSite(Diagnostic Diagnostic, SyntaxNode Node, SyntaxNode? Related, SemanticModel Model);
