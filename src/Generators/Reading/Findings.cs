using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Reading;

/// <summary>What the reader learns beside the model, for the analyzers.</summary>
internal sealed class Findings
{
    private readonly ConditionalWeakTable<Place, Location> _locations = new();

    public List<Problem> Problems { get; } = [];

    /// <summary>
    /// The calls of <c>Test</c>, <c>TestEach</c> and <c>Group</c> that were read or refused. Any other is out of the
    /// reader's sight.
    /// </summary>
    public HashSet<InvocationExpressionSyntax> SeenCalls { get; } = [];

    /// <summary>The class's readable stories, exported or not.</summary>
    public List<(Member Member, StoryValue Value, bool IsExported)> Stories { get; } = [];

    /// <summary>Each test that reaches the index, with the story that it runs on.</summary>
    public List<(Member Member, StoryValue Value, DeclaredTest Test)> Runs { get; } = [];

    public void Report(ProblemKind kind, SyntaxNodeOrToken at, params string[] arguments) =>
        Problems.Add(new(kind, at.GetLocation()!, arguments));

    /// <summary>
    /// A place for the model. Diagnostics about it point at <paramref name="name"/>, when there is one.
    /// </summary>
    public Place PlaceOf(SyntaxNodeOrToken at, SyntaxNode? name = null)
    {
        var location = at.GetLocation()!;
        var place = location.ToPlace();
        _locations.Add(place, name?.GetLocation() ?? location.AsWritten());
        return place;
    }

    public Location LocationOf(Place place) =>
        _locations.TryGetValue(place, out var location) ? location : Location.None;
}
