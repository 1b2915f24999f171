using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Analyzers;

namespace StoryGen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RemoveNameFix))]
internal sealed class RemoveNameFix() : StoryFix("Remove the redundant name", Rules.RedundantName)
{
    protected override IEnumerable<Edit> Fix(FixSite site) =>
        site.Node.Parent switch
        {
            InitializerExpressionSyntax { Expressions.Count: 1, Parent.Parent: ArgumentSyntax options } =>
            [
                Edit.Replace(options, ""),
            ],
            InitializerExpressionSyntax { Expressions: [.., var previous, var last] settings }
                when last == site.Node && settings.SeparatorCount < settings.Count =>
            [
                Edit.Replace(site.Node.SyntaxTree, previous.Span.End, last.Span.End, ""),
            ],
            _ => [Edit.RemoveItem(site.Node)],
        };
}

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(UseSlashFix))]
internal sealed class UseSlashFix() : StoryFix("Divide the title with '/'", Rules.PipeInTitle)
{
    protected override IEnumerable<Edit> Fix(FixSite site) =>
        site.Node is LiteralExpressionSyntax title ? [Edit.Replace(title, title.Token.Text.Replace('|', '/'))] : [];
}

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MakeConstFix))]
internal sealed class MakeConstFix() : StoryFix("Make const", Rules.NotConstant)
{
    protected override IEnumerable<Edit> Fix(FixSite site) =>
        site.Model.GetSymbolInfo(site.Node).Symbol is IFieldSymbol { IsStatic: true, IsReadOnly: true } symbol
        && symbol is { Type.SpecialType: SpecialType.System_String, DeclaringSyntaxReferences: [var source] }
        && source.GetSyntax() is VariableDeclaratorSyntax { Initializer.Value: LiteralExpressionSyntax } variable
        && variable.Parent?.Parent is FieldDeclarationSyntax { Declaration.Variables.Count: 1 } field
            ?
            [
                .. field
                    .Modifiers.Where(modifier =>
                        modifier.Kind() is SyntaxKind.StaticKeyword or SyntaxKind.ReadOnlyKeyword
                    )
                    .Select(Edit.Remove),
                Edit.Replace(field.Declaration.Type, $"const {field.Declaration.Type}"),
            ]
            : [];
}
