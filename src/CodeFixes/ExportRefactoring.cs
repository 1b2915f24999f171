using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Reading;

namespace StoryGen.CodeFixes;

/// <summary>Offers the other form of exports on the header of a stories class, or of one of its members.</summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(ExportRefactoring))]
internal sealed class ExportRefactoring : CodeRefactoringProvider
{
    public override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        var root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        var node = root?.FindToken(context.Span.Start).Parent;
        if (
            node?.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } part
            || node.AncestorsAndSelf()
                .Any(outer => outer is BaseMethodDeclarationSyntax or AnonymousFunctionExpressionSyntax)
            || await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false)
                is not { } model
            || model.GetDeclaredSymbol(part, context.CancellationToken) is not { } type
            || !type.GetAttributes().Any(attribute => attribute.AttributeClass.Is("StoryGen", "StoriesAttribute"))
        )
        {
            return;
        }

        var forms = new ExportForms(
            type,
            model.Compilation,
            context.Document.Project.Solution,
            context.CancellationToken
        );
        if (forms.IsPartlyInRazor)
        {
            return;
        }

        if (forms.HasInlineExports)
        {
            context.RegisterRefactoring(
                CodeAction.Create("Convert to grouped exports", forms.GroupAsync, nameof(forms.GroupAsync))
            );
        }

        if (forms.HasGroupedExports)
        {
            context.RegisterRefactoring(
                CodeAction.Create("Convert to inline exports", forms.InlineAsync, nameof(forms.InlineAsync))
            );
        }
    }
}
