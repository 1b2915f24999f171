using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Model;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers.Structure;

/// <summary>
/// The generators read <c>.razor</c> files with a reader of their own, and analyzers see what Razor really made of
/// them. Whatever is read here has to be in the generated code.
/// </summary>
internal static class MissedRules
{
    public static IEnumerable<Diagnostic> Check(
        ProjectReading project,
        Compilation compilation,
        ProjectFolder folder,
        CancellationToken cancellationToken
    )
    {
        if (!compilation.SyntaxTrees.Any(tree => tree.IsRazor()))
        {
            yield break;
        }

        if (
            project.Previews is [(var preview, { Model: { } read })]
            && !IsGenerated(read, compilation, cancellationToken)
        )
        {
            // Every entry's tags may differ for this one reason.
            yield return Diagnostic.Create(Rules.MissedInRazor, preview.Locations[0], preview.Name);
            yield break;
        }

        foreach (var (type, (model, findings)) in project.Classes.Where(stories => stories.Reading.Model is not null))
        {
            var generated = EntriesOf(type, cancellationToken);
            var missed = IdRules
                .IndexOf(model!, project.Preview.Level, folder)
                .Entries.Where(entry => !generated.Contains(KeyOf(entry.Id, entry.Tags)))
                .ToList();

            // A story stands for its tests, and a test for its modes.
            foreach (
                var entry in missed
                    .Where(entry => !missed.Contains(entry.Parent!))
                    .GroupBy(entry => entry.Place, (_, same) => same.First())
            )
            {
                yield return Diagnostic.Create(
                    Rules.MissedInRazor,
                    findings.LocationOf(entry.Place),
                    entry.DisplayName
                );
            }
        }
    }

    private static bool IsGenerated(
        PreviewModel preview,
        Compilation compilation,
        CancellationToken cancellationToken
    ) =>
        compilation
            .Assembly.GetAttributes()
            .Where(attribute =>
                attribute.AttributeClass?.BaseType.Is("StoryGen.Infrastructure", "StoryProjectAttribute") == true
            )
            .SelectMany(attribute =>
                attribute
                    .AttributeClass!.GetMembers("CreatePreview")
                    .SelectMany(method => method.DeclaringSyntaxReferences)
            )
            .Any(source =>
                (source.GetSyntax(cancellationToken) as MethodDeclarationSyntax)?.ExpressionBody?.Expression.ToString()
                == preview.Expression
            );

    private static HashSet<string> EntriesOf(INamedTypeSymbol stories, CancellationToken cancellationToken) =>
        [
            .. from part in stories.DeclaringSyntaxReferences
            where part.SyntaxTree.IsOurOutput()
            from creation in part.GetSyntax(cancellationToken)
                .DescendantNodes()
                .OfType<ImplicitObjectCreationExpressionSyntax>()
            let texts = creation
                .Settings()
                .ToLookup(
                    setting => setting.Name,
                    setting =>
                        setting
                            .Value.DescendantNodesAndSelf()
                            .OfType<LiteralExpressionSyntax>()
                            .Select(text => text.Token.ValueText)
                )
            from id in texts["Id"].SelectMany(text => text)
            select KeyOf(id, texts["Tags"].SelectMany(text => text)),
        ];

    private static string KeyOf(string id, IEnumerable<string> tags) => string.Join("\n", tags.Prepend(id));
}
