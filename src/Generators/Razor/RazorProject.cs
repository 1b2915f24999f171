using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StoryGen.Generators.Reading;

namespace StoryGen.Generators.Razor;

/// <summary>No generator sees another's output, so this adds to the compilation what Razor's is going to.</summary>
internal sealed class RazorProject
{
    private static readonly ConditionalWeakTable<SyntaxTree, string[]> Names = new();
    private static readonly ConditionalWeakTable<Compilation, StrongBox<Completed>> Known = new();

    public RazorProject(IncrementalGeneratorInitializationContext context)
    {
        var options = context.AnalyzerConfigOptionsProvider;
        var sources = context
            .AdditionalTextsProvider.Where(file => RazorSource.IsRazor(file.Path))
            .Combine(options)
            .Select((pair, cancellationToken) => RazorSource.From(pair.Left, pair.Right, cancellationToken)!)
            .Where(source => source is not null);
        var settings = sources
            .Where(source => source.IsImports)
            .Collect()
            .Combine(options.Combine(context.ParseOptionsProvider))
            .Select(
                (all, _) =>
                    new RazorSettings(
                        all.Right.Left.GlobalOptions.TryGetValue("build_property.RootNamespace", out var root)
                            ? root
                            : "ASP",
                        [.. all.Left],
                        all.Right.Right
                    )
            );
        Classes = sources
            .Where(source => !source.IsImports)
            .Combine(settings)
            .Select((pair, _) => RazorClass.Of(pair.Left, pair.Right));
        Compilation = context
            .CompilationProvider.Combine(Classes.Collect())
            .Select((pair, cancellationToken) => Complete(pair.Left, pair.Right, cancellationToken));
    }

    public IncrementalValuesProvider<RazorClass> Classes { get; }

    /// <summary>
    /// With the classes that may concern stories, and those that any of its code names. The other files are never
    /// parsed.
    /// </summary>
    public IncrementalValueProvider<Compilation> Compilation { get; }

    private static Compilation Complete(
        Compilation compilation,
        ImmutableArray<RazorClass> classes,
        CancellationToken cancellationToken
    )
    {
        if (classes.IsEmpty)
        {
            return compilation;
        }

        var slot = Known.GetOrCreateValue(compilation);
        if (slot.Value is not { } known || !known.Classes.SequenceEqual(classes))
        {
            // Some editors hand over their own version of Razor's output.
            var written = compilation.RemoveSyntaxTrees(compilation.SyntaxTrees.Where(tree => tree.IsRazor()));
            slot.Value = known = new(classes, written.AddSyntaxTrees(Needed(written, classes, cancellationToken)));
        }

        return known.Compilation;
    }

    private static IEnumerable<SyntaxTree> Needed(
        Compilation compilation,
        ImmutableArray<RazorClass> classes,
        CancellationToken cancellationToken
    )
    {
        HashSet<RazorClass> needed = [.. classes.Where(found => found.MayConcernStories)];
        var others = classes.Except(needed).GroupBy(found => found.Name).ToDictionary(named => named.Key);
        var unread = new Stack<SyntaxTree>(compilation.SyntaxTrees.Concat(needed.Select(found => found.Tree)));
        while (unread.Count > 0 && others.Count > 0)
        {
            foreach (var name in Names.GetValue(unread.Pop(), tree => NamesIn(tree.GetRoot(cancellationToken))))
            {
                if (others.TryGetValue(name, out var named) && others.Remove(name))
                {
                    needed.UnionWith(named);
                    named.ToList().ForEach(found => unread.Push(found.Tree));
                }
            }
        }

        return classes.Where(needed.Contains).Select(found => found.Tree);
    }

    private static string[] NamesIn(SyntaxNode root) =>
        [
            .. root.DescendantTokens()
                .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
                .Select(token => token.ValueText)
                .Distinct(),
        ];

    private sealed record Completed(ImmutableArray<RazorClass> Classes, Compilation Compilation);
}
