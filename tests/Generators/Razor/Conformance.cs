using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Razor;

namespace StoryGen.Generators.Tests.Razor;

/// <summary>Holds our outline of each <c>.razor</c> file against the Razor compiler's output.</summary>
internal static class Conformance
{
    /// <summary>Returns how many files were compared: those that Razor itself accepts.</summary>
    public static int Check(TestProject project)
    {
        var razor = project.Driver(Sdk.RazorGenerator()).RunGenerators(project.Compile()).GetRunResult();
        var refused = razor
            .Diagnostics.Where(diagnostic =>
                diagnostic.Severity == DiagnosticSeverity.Error && !IsAboutComponents(diagnostic)
            )
            .Select(diagnostic => diagnostic.Location.GetLineSpan().Path)
            .ToHashSet();
        var theirs = razor.GeneratedTrees.ToDictionary(SourceOf);
        var compared = 0;
        foreach (
            var ours in Outlines(project)
                .Where(tree => !refused.Contains(tree.FilePath) && !theirs[tree.FilePath].GetDiagnostics().Any(IsError))
        )
        {
            var (expected, actual) = (Describe(theirs[ours.FilePath]), Describe(ours));
            var difference = expected
                .Except(actual)
                .Select(line => $"missed: {line}")
                .Concat(actual.Except(expected).Select(line => $"made up: {line}"))
                .ToList();
            Assert.True(
                difference.Count == 0,
                $"{ours.FilePath}\n{string.Join("\n", difference.Take(8))}\n{project.Files.Single(file => file.Path == ours.FilePath).Text}"
            );
            compared++;
        }

        return compared;
    }

    public static List<SyntaxTree> Outlines(TestProject project)
    {
        var collector = new Collector();
        Assert.Null(
            project.Driver(collector).RunGenerators(project.Compile()).GetRunResult().Results.Single().Exception
        );
        return collector.Trees;
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;

    // The files come without their projects, so their components and bindings are unknown. These rules are not about
    // syntax.
    private static bool IsAboutComponents(Diagnostic diagnostic) =>
        int.Parse(diagnostic.Id["RZ".Length..], CultureInfo.InvariantCulture) >= 9985;

    private static string SourceOf(SyntaxTree tree) =>
        ((PragmaChecksumDirectiveTriviaSyntax)tree.GetRoot().GetFirstDirective()!).File.ValueText;

    /// <summary>
    /// The class's name, usings, attributes and bases, and each member that someone wrote, with its line and the calls
    /// that it makes.
    /// </summary>
    private static List<string> Describe(SyntaxTree tree)
    {
        var root = tree.GetRoot();
        var type = root.DescendantNodes().OfType<ClassDeclarationSyntax>().First();
        var members = type.Members.Where(member =>
            member.GetLocation().GetMappedLineSpan().Path.EndsWith(".razor", StringComparison.Ordinal)
        );
        return
        [
            $"class {Words(type.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().FirstOrDefault()?.Name)}.{type.Identifier.ValueText}{Words(type.TypeParameterList)}{Words(type.BaseList)}",
            .. type.ConstraintClauses.Select(Words),
            .. root.DescendantNodes().OfType<UsingDirectiveSyntax>().Select(Words),
            .. type
                .AttributeLists.Select(Words)
                .Where(list =>
                    !list.Contains("global ::", StringComparison.Ordinal)
                    && !list.Contains("__PrivateComponent", StringComparison.Ordinal)
                ),
            .. members
                .SelectMany(member => member.DescendantNodesAndSelf(node => !IsMarkup(node)))
                .Select(Landmark)
                .OfType<string>(),
        ];
    }

    private static bool IsMarkup(SyntaxNode node) =>
        node.ChildNodes()
            .Any(child =>
                child is ParameterListSyntax or ParameterSyntax
                && child.ToString().Contains("__builder", StringComparison.Ordinal)
            );

    private static string? Landmark(SyntaxNode node) =>
        TokenOf(node) is { } token
            ? $"line {token.GetLocation().GetMappedLineSpan().StartLinePosition.Line + 1}, in "
                + $"{node.Ancestors().OfType<TypeDeclarationSyntax>().First().Identifier.ValueText}: "
                + $"{token.ValueText}"
            : null;

    private static SyntaxToken? TokenOf(SyntaxNode node) =>
        node switch
        {
            PropertyDeclarationSyntax property => property.Identifier,
            MethodDeclarationSyntax method => method.Identifier,
            BaseTypeDeclarationSyntax type => type.Identifier,
            VariableDeclaratorSyntax variable => variable.Identifier,
            MemberAccessExpressionSyntax access => access.Name.Identifier,
            LiteralExpressionSyntax literal => literal.Token,
            _ => null,
        };

    private static string Words(SyntaxNode? node) =>
        string.Join(" ", node?.DescendantTokens().Select(token => token.ValueText) ?? []);

    private sealed class Collector : IIncrementalGenerator
    {
        public List<SyntaxTree> Trees { get; } = [];

        public void Initialize(IncrementalGeneratorInitializationContext context) =>
            context.RegisterSourceOutput(new RazorProject(context).Classes, (_, found) => Trees.Add(found.Tree));
    }
}
