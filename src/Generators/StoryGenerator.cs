using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Emit;
using StoryGen.Generators.Model;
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
        var emitsTests = facts.Combine(options).Select((pair, _) => pair.Left.HasMSTest
            && !(pair.Right.GlobalOptions.TryGetValue("build_property.StoryGenTests", out var value) && bool.TryParse(value, out var wanted) && !wanted));

        var preview = context.SyntaxProvider
            .ForAttributeWithMetadataName(PreviewReader.AttributeName, (node, _) => node is PropertyDeclarationSyntax or VariableDeclaratorSyntax, ReadPreview)
            .Collect()
            .Select((previews, _) => previews.OfType<PreviewModel>().OrderBy(model => model.Expression, StringComparer.Ordinal).FirstOrDefault())
            .WithTrackingName(Steps.Preview);

        var indexes = context.SyntaxProvider
            .ForAttributeWithMetadataName(ClassReader.AttributeName, (node, _) => node is ClassDeclarationSyntax or RecordDeclarationSyntax, ReadClass)
            .Where(model => model is not null)
            .WithTrackingName(Steps.Classes)
            .Combine(preview.Select((model, _) => model?.Level ?? Level.Empty).Combine(folder))
            .Select((pair, _) => ClassIndex.Of(pair.Left!, pair.Right.Left, pair.Right.Right))
            .WithTrackingName(Steps.Indexes);

        var hasOwnCleanup = context.SyntaxProvider
            .ForAttributeWithMetadataName($"{ProjectFacts.MSTest}.AssemblyCleanupAttribute", (node, _) => node is MethodDeclarationSyntax, (_, _) => true)
            .Collect()
            .Select((methods, _) => methods.Length > 0);

        var project = indexes
            .Select((index, _) => (index.Title, Holder: IndexEmitter.HolderOf(index.Type)))
            .Collect()
            .Combine(facts.Combine(folder).Combine(preview).Combine(emitsTests.Combine(hasOwnCleanup)))
            .Select((all, _) =>
            {
                var (classes, (((facts, folder), preview), (emitsTests, hasOwnCleanup))) = all;
                var ordered = classes.OrderBy(item => item.Title, StringComparer.Ordinal).ThenBy(item => item.Holder, StringComparer.Ordinal);
                var runsTests = emitsTests && classes.Length > 0;
                return facts.HasRuntime
                    ? new ProjectModel(facts.Namespace, folder, preview?.Expression, [.. ordered.Select(item => item.Holder)], runsTests && !facts.ChoosesParallelism, runsTests && !hasOwnCleanup)
                    : null;
            })
            .WithTrackingName(Steps.Project);

        context.RegisterSourceOutput(indexes, (output, index) => output.AddSource(CSharp.FileName(index.Type.FullName, "Index"), IndexEmitter.Emit(index)));
        context.RegisterSourceOutput(indexes.Combine(emitsTests).Where(pair => pair.Right), (output, pair) =>
            output.AddSource(CSharp.FileName(pair.Left.Type.FullName, "Tests"), TestEmitter.Emit(pair.Left)));
        context.RegisterSourceOutput(project, (output, model) =>
        {
            if (model is not null)
            {
                output.AddSource("Project.g.cs", ProjectEmitter.Emit(model));
            }
        });
    }

    private static PreviewModel? ReadPreview(GeneratorAttributeSyntaxContext context, CancellationToken cancellationToken) =>
        PreviewReader.Read(context.TargetSymbol, context.SemanticModel.Compilation, cancellationToken).Model;

    private static ClassModel? ReadClass(GeneratorAttributeSyntaxContext context, CancellationToken cancellationToken)
    {
        // Two parts may both carry the attribute while one is being typed.
        var attribute = context.TargetSymbol.GetAttributes().First(other => SymbolEqualityComparer.Default.Equals(other.AttributeClass, context.Attributes[0].AttributeClass));
        return attribute.ApplicationSyntaxReference?.GetSyntax(cancellationToken).Parent?.Parent == context.TargetNode && context.TargetSymbol is INamedTypeSymbol type
            ? ClassReader.Read(type, attribute, context.SemanticModel.Compilation, cancellationToken).Model
            : null;
    }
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
