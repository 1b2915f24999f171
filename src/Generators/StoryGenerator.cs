using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Emit;
using StoryGen.Generators.Model;
using StoryGen.Generators.Razor;
using StoryGen.Generators.Reading;

namespace StoryGen.Generators;

/// <summary>Turns <c>[Stories]</c> classes into the story index and MSTest classes.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class StoryGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var options = context.AnalyzerConfigOptionsProvider;
        var facts = context.CompilationProvider.Select((compilation, _) => ProjectFacts.Of(compilation));
        var folder = options.Select((provider, _) => ProjectFolder.From(provider.GlobalOptions));
        var emitsTests = facts
            .Combine(options)
            .Select(
                (pair, _) =>
                    pair.Left.HasMSTest
                    && !(
                        pair.Right.GlobalOptions.TryGetValue("build_property.StoryGenTests", out var value)
                        && bool.TryParse(value, out var wanted)
                        && !wanted
                    )
            );

        var razor = new RazorProject(context);
        var inRazor = razor
            .Classes.Where(found => found.MayConcernStories)
            .SelectMany((found, cancellationToken) => MarkedSymbols.CandidatesIn(found.Tree, cancellationToken));

        var previewMembers = Marked(PreviewReader.AttributeName, node =>
            node is PropertyDeclarationSyntax or VariableDeclaratorSyntax
        );
        var preview = CollectAll(previewMembers.Select(nodes => nodes.Combine(razor.Compilation).Select(ReadPreview)))
            .Select(
                (previews, _) =>
                    previews
                        .OfType<PreviewModel>()
                        .OrderBy(model => model.Expression, StringComparer.Ordinal)
                        .FirstOrDefault()
            )
            .WithTrackingName(Steps.Preview);

        var basis = preview.Select((model, _) => model?.Level ?? Level.Empty).Combine(folder);
        var indexes = Marked(ClassReader.AttributeName, node =>
                node is ClassDeclarationSyntax or RecordDeclarationSyntax
            )
            .ConvertAll(nodes =>
                nodes
                    .Combine(razor.Compilation)
                    .Select(ReadClass)
                    .Where(model => model is not null)
                    .WithTrackingName(Steps.Classes)
                    .Combine(basis)
                    .Select((pair, _) => ClassIndex.Of(pair.Left!, pair.Right.Left, pair.Right.Right))
                    .WithTrackingName(Steps.Indexes)
            );

        var hasOwnCleanup = context
            .SyntaxProvider.ForAttributeWithMetadataName(
                $"{ProjectFacts.MSTest}.AssemblyCleanupAttribute",
                (node, _) => node is MethodDeclarationSyntax,
                (_, _) => true
            )
            .Collect()
            .Select((methods, _) => methods.Length > 0);

        var project = CollectAll(
                indexes.Select(index =>
                    index.Select((model, _) => (model.Title, Holder: IndexEmitter.HolderOf(model.Type)))
                )
            )
            .Combine(facts.Combine(folder).Combine(preview).Combine(emitsTests.Combine(hasOwnCleanup)))
            .Select(
                (all, _) =>
                {
                    var (classes, (((facts, folder), preview), (emitsTests, hasOwnCleanup))) = all;
                    var ordered = classes
                        .OrderBy(item => item.Title, StringComparer.Ordinal)
                        .ThenBy(item => item.Holder, StringComparer.Ordinal);
                    var runsTests = emitsTests && classes.Length > 0;
                    return facts.HasRuntime
                        ? new ProjectModel(
                            facts.Namespace,
                            folder,
                            preview?.Expression,
                            [.. ordered.Select(item => item.Holder)],
                            runsTests,
                            runsTests && !facts.ChoosesParallelism,
                            runsTests && !hasOwnCleanup
                        )
                        : null;
                }
            )
            .WithTrackingName(Steps.Project);

        foreach (var index in indexes)
        {
            context.RegisterSourceOutput(index, (output, model) =>
                output.AddSource(CSharp.FileName(model.Type.FullName, "Index"), IndexEmitter.Emit(model))
            );
            context.RegisterSourceOutput(index.Combine(emitsTests).Where(pair => pair.Right), (output, pair) =>
                output.AddSource(CSharp.FileName(pair.Left.Type.FullName, "Tests"), TestEmitter.Emit(pair.Left))
            );
        }

        context.RegisterSourceOutput(project, (output, model) =>
        {
            if (model is not null)
            {
                output.AddSource("Project.g.cs", ProjectEmitter.Emit(model));
            }
        });

        // In C# and in Razor apart, since joining them would let one new class move, and so emit again, all that follow
        // it.
        List<IncrementalValuesProvider<SyntaxNode>> Marked(string attribute, Func<SyntaxNode, bool> fits) =>
            [
                context.SyntaxProvider.ForAttributeWithMetadataName(
                    attribute,
                    (node, _) => fits(node),
                    (found, _) => found.TargetNode
                ),
                inRazor.Where(fits),
            ];
    }

    private static IncrementalValueProvider<ImmutableArray<T>> CollectAll<T>(
        IEnumerable<IncrementalValuesProvider<T>> providers
    ) =>
        providers
            .Select(provider => provider.Collect())
            .Aggregate((first, second) => first.Combine(second).Select((both, _) => both.Left.AddRange(both.Right)));

    private static PreviewModel? ReadPreview(
        (SyntaxNode Node, Compilation Compilation) at,
        CancellationToken cancellationToken
    ) =>
        MarkedSymbols.PreviewAt(at.Node, at.Compilation, cancellationToken) is { } member
            ? PreviewReader.Read(member, at.Compilation, cancellationToken).Model
            : null;

    private static ClassModel? ReadClass(
        (SyntaxNode Node, Compilation Compilation) at,
        CancellationToken cancellationToken
    ) =>
        MarkedSymbols.ClassAt(at.Node, at.Compilation, cancellationToken) is var (type, attribute)
            ? ClassReader.Read(type, attribute, at.Compilation, cancellationToken).Model
            : null;
}

/// <summary>The names under which tests watch the pipeline.</summary>
internal static class Steps
{
    public const string Preview = nameof(Preview);
    public const string Classes = nameof(Classes);
    public const string Indexes = nameof(Indexes);
    public const string Project = nameof(Project);
    public const string Components = nameof(Components);
}
