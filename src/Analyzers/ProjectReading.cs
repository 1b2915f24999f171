using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers;

/// <summary>Every <c>[Stories]</c> class and <c>[Preview]</c> member of a compilation, read once for all analyzers.</summary>
internal sealed class ProjectReading
{
    private static readonly ConditionalWeakTable<Compilation, ProjectReading> Projects = new();
    private static readonly ConditionalWeakTable<SyntaxTree, List<SyntaxNode>> Candidates = new();

    private readonly Dictionary<ISymbol, StoriesClass> _byType = new(SymbolEqualityComparer.Default);

    private ProjectReading(Compilation compilation, CancellationToken cancellationToken)
    {
        var stories = compilation.GetTypeByMetadataName(ClassReader.AttributeName);
        var preview = compilation.GetTypeByMetadataName(PreviewReader.AttributeName);
        var symbols = compilation.SyntaxTrees
            .SelectMany(tree => Candidates.GetValue(tree, _ => WithAttributes(tree.GetRoot(cancellationToken))))
            .Select(node => compilation.GetSemanticModel(node.SyntaxTree).GetDeclaredSymbol(node, cancellationToken))
            .OfType<ISymbol>()
            .Distinct(SymbolEqualityComparer.Default);
        foreach (var symbol in symbols)
        {
            if (symbol is INamedTypeSymbol type && Find(symbol, stories) is { } attribute)
            {
                Classes.Add(_byType[type] = new(attribute, ClassReader.Read(type, attribute, compilation, cancellationToken)));
            }
            else if (symbol is not INamedTypeSymbol && Find(symbol, preview) is not null)
            {
                Previews.Add((symbol, PreviewReader.Read(symbol, compilation, cancellationToken)));
            }
        }

        SeenCalls = [.. Classes.SelectMany(item => item.Reading.Findings.SeenCalls)];
    }

    public List<StoriesClass> Classes { get; } = [];

    public List<(ISymbol Symbol, PreviewReading Reading)> Previews { get; } = [];

    public HashSet<InvocationExpressionSyntax> SeenCalls { get; }

    public ReadLevel Preview => Previews.Count > 0 ? Previews[0].Reading.Level : ReadLevel.Empty;

    public static bool UsesStoryGen(Compilation compilation) => compilation.GetTypeByMetadataName(ClassReader.AttributeName) is not null;

    public static ProjectReading Of(Compilation compilation, CancellationToken cancellationToken) =>
        Projects.GetValue(compilation, _ => new(compilation, cancellationToken));

    public StoriesClass? ClassOf(INamedTypeSymbol? type) => type is not null && _byType.TryGetValue(type, out var stories) ? stories : null;

    private static AttributeData? Find(ISymbol symbol, INamedTypeSymbol? attributeType) =>
        symbol.GetAttributes().FirstOrDefault(attribute => SymbolEqualityComparer.Default.Equals(attribute.AttributeClass, attributeType));

    private static List<SyntaxNode> WithAttributes(SyntaxNode root) =>
    [
        .. root.Declarations().Where(member => member.AttributeLists.Count > 0).SelectMany(member => member switch
        {
            ClassDeclarationSyntax or RecordDeclarationSyntax or PropertyDeclarationSyntax => [member],
            FieldDeclarationSyntax field => field.Declaration.Variables,
            _ => Enumerable.Empty<SyntaxNode>(),
        }),
    ];
}

internal sealed record StoriesClass(AttributeData Attribute, ClassReading Reading);
