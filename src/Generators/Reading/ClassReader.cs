using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Reading;

/// <summary>A class as read. It has no model when no code can be generated for it.</summary>
internal sealed record ClassReading(ClassModel? Model, Findings Findings);

/// <summary>The one reader of <c>[Stories]</c> classes, for generators and analyzers alike.</summary>
internal static class ClassReader
{
    public const string AttributeName = "StoryGen.StoriesAttribute";

    // The compiler asks for every class again after every edit. Unchanged trees keep their nodes, and so their
    // readings.
    private static readonly ConditionalWeakTable<SyntaxNode, StrongBox<Cached>> Cache = new();

    public static ClassReading Read(
        INamedTypeSymbol type,
        AttributeData attribute,
        Compilation compilation,
        CancellationToken cancellationToken
    )
    {
        var application = (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax(cancellationToken);
        var title = attribute.ConstructorArguments is [{ Value: string text }] ? text : null;
        List<TypeDeclarationSyntax> parts = [.. PartsOf(type, cancellationToken)];
        List<Problem> obstacles = [.. Obstacles(type, cancellationToken)];

        // It binds all members of the class, which one with only static stories need not pay for at every edit.
        var instantiation = new Lazy<Instantiation>(() => Instantiation.Of(type));
        var outline = Outline.Of(compilation);
        var slot = Cache.GetOrCreateValue(application);
        if (
            obstacles.Count == 0
            && slot.Value is { } cached
            && cached.Title == title
            && cached.Parts.SequenceEqual(parts)
            && (cached.Instantiation is null || cached.Instantiation == instantiation.Value)
            && Semantics.StillHold(cached.Answers, compilation, outline.Matches(cached.Outline), cancellationToken)
        )
        {
            slot.Value = cached with { Outline = outline };
            return cached.Reading;
        }

        var findings = new Findings();
        var semantics = new Semantics(compilation, cancellationToken);
        var name = application.FirstAncestorOrSelf<TypeDeclarationSyntax>()!.Identifier;
        var (exports, testLists, instance) = new MemberReader(parts, instantiation, semantics, findings).Read(
            name,
            cancellationToken
        );
        var titleArgument = application.ArgumentList?.Arguments.FirstOrDefault()?.Expression;
        if (StoryIds.Slug(title ?? type.Name).Length == 0)
        {
            findings.Report(ProblemKind.EmptyId, titleArgument ?? (SyntaxNodeOrToken)name, "title", title ?? type.Name);
        }

        findings.Problems.AddRange(obstacles);
        if (obstacles.Count > 0 || !CanBeNamed(type))
        {
            return new(null, findings);
        }

        var reading = new ClassReading(
            new(TypeName.Of(type), title, findings.PlaceOf(name, titleArgument), exports, testLists, instance),
            findings
        );
        slot.Value = new(
            parts,
            title,
            instantiation.IsValueCreated ? instantiation.Value : null,
            outline,
            semantics.Answers,
            reading
        );
        return reading;
    }

    /// <summary>Whether generated code in another file can reach the symbol.</summary>
    public static bool IsReachable(ISymbol symbol, Compilation compilation) =>
        compilation.IsSymbolAccessibleWithin(symbol, compilation.Assembly)
        && !SelfAndContainers(symbol).Any(type => type.IsFileLocal);

    public static IEnumerable<INamedTypeSymbol> SelfAndContainers(ISymbol symbol)
    {
        for (
            var type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
            type is not null;
            type = type.ContainingType
        )
        {
            yield return type;
        }
    }

    /// <summary>False for what is half typed: a type or namespace without a name.</summary>
    public static bool CanBeNamed(ISymbol symbol)
    {
        for (; symbol is not INamespaceSymbol { IsGlobalNamespace: true }; symbol = symbol.ContainingSymbol)
        {
            if (!symbol.CanBeReferencedByName)
            {
                return false;
            }
        }

        return true;
    }

    private static IEnumerable<TypeDeclarationSyntax> PartsOf(
        INamedTypeSymbol type,
        CancellationToken cancellationToken
    ) =>
        type
            .DeclaringSyntaxReferences.OrderBy(
                part => part.SyntaxTree.FilePath.Replace('\\', '/'),
                StringComparer.Ordinal
            )
            .Select(part => part.GetSyntax(cancellationToken))
            .OfType<TypeDeclarationSyntax>();

    private static IEnumerable<Problem> Obstacles(INamedTypeSymbol stories, CancellationToken cancellationToken)
    {
        foreach (var type in SelfAndContainers(stories))
        {
            foreach (var part in PartsOf(type, cancellationToken))
            {
                if (!part.Modifiers.Any(SyntaxKind.PartialKeyword))
                {
                    yield return new(ProblemKind.NotPartial, part.Identifier.GetLocation(), type.Name);
                }

                if (part.TypeParameterList is not null)
                {
                    yield return new(ProblemKind.GenericClass, part.Identifier.GetLocation(), type.Name);
                }

                if (
                    type.IsFileLocal
                    || type.DeclaredAccessibility
                        is Accessibility.Private
                            or Accessibility.Protected
                            or Accessibility.ProtectedAndInternal
                )
                {
                    yield return new(ProblemKind.Inaccessible, part.Identifier.GetLocation(), type.Name);
                }
            }
        }
    }

    private sealed record Cached(
        List<TypeDeclarationSyntax> Parts,
        string? Title,
        Instantiation? Instantiation,
        Outline Outline,
        IReadOnlyList<Semantics.Answer> Answers,
        ClassReading Reading
    );
}
