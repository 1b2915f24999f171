using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Reading;

namespace StoryGen.Analyzers;

/// <summary>
/// Every <c>[Stories]</c> class and <c>[Preview]</c> member of a compilation, read once for all analyzers.
/// </summary>
internal sealed class ProjectReading
{
    private static readonly ConditionalWeakTable<Compilation, ProjectReading> Projects = new();

    private readonly Dictionary<ISymbol, StoriesClass> _byType = new(SymbolEqualityComparer.Default);

    private ProjectReading(Compilation compilation, CancellationToken cancellationToken)
    {
        foreach (
            var node in compilation.SyntaxTrees.SelectMany(tree => MarkedSymbols.CandidatesIn(tree, cancellationToken))
        )
        {
            if (MarkedSymbols.ClassAt(node, compilation, cancellationToken) is var (type, attribute))
            {
                Classes.Add(
                    _byType[type] = new(type, ClassReader.Read(type, attribute, compilation, cancellationToken))
                );
            }
            else if (
                MarkedSymbols.PreviewAt(node, compilation, cancellationToken) is { } member
                && !Previews.Exists(known => SymbolEqualityComparer.Default.Equals(known.Symbol, member))
            )
            {
                Previews.Add((member, PreviewReader.Read(member, compilation, cancellationToken)));
            }
        }

        SeenCalls = [.. Classes.SelectMany(item => item.Reading.Findings.SeenCalls)];
    }

    public List<StoriesClass> Classes { get; } = [];

    public List<(ISymbol Symbol, PreviewReading Reading)> Previews { get; } = [];

    public HashSet<InvocationExpressionSyntax> SeenCalls { get; }

    public ReadLevel Preview => Previews.Count > 0 ? Previews[0].Reading.Level : ReadLevel.Empty;

    public static bool UsesStoryGen(Compilation compilation) =>
        compilation.GetTypeByMetadataName(ClassReader.AttributeName) is not null;

    public static ProjectReading Of(Compilation compilation, CancellationToken cancellationToken) =>
        Projects.GetValue(compilation, _ => new(compilation, cancellationToken));

    public StoriesClass? ClassOf(INamedTypeSymbol? type) =>
        type is not null && _byType.TryGetValue(type, out var stories) ? stories : null;
}

internal sealed record StoriesClass(INamedTypeSymbol Type, ClassReading Reading);
