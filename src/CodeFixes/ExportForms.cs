using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FindSymbols;
using Microsoft.CodeAnalysis.Text;
using StoryGen.Generators.Reading;

namespace StoryGen.CodeFixes;

/// <summary>Converts a class between inline and grouped exports. Ids, names and tests stay as they are.</summary>
internal sealed class ExportForms
{
    private readonly Solution _solution;
    private readonly Compilation _compilation;
    private readonly INamedTypeSymbol _type;
    private readonly List<Member> _stories;
    private readonly List<Member> _lists;

    public ExportForms(
        INamedTypeSymbol type,
        Compilation compilation,
        Solution solution,
        CancellationToken cancellationToken
    )
    {
        (_type, _compilation, _solution) = (type, compilation, solution);
        var semantics = new Semantics(compilation, cancellationToken);
        var members = type
            .DeclaringSyntaxReferences.Select(part => part.GetSyntax(cancellationToken))
            .OfType<TypeDeclarationSyntax>()
            .SelectMany(Member.In)
            .Where(member => member.IsStatic)
            .ToLookup(member => semantics.KindOf(member.Type));
        _stories = [.. members[MemberKind.Story]];
        _lists = [.. members[MemberKind.Exports].Where(list => list.Value is CollectionExpressionSyntax)];
    }

    /// <summary>What is read there is Razor's output, which cannot be edited.</summary>
    public bool IsPartlyInRazor => _stories.Concat(_lists).Any(member => member.Node.SyntaxTree.IsRazor());

    public bool HasInlineExports => _stories.Exists(story => story.IsPublic);

    public bool HasGroupedExports => _lists.SelectMany(ExportsIn).Any(export => export.Story is not null);

    /// <summary>
    /// False when the story shares its declaration with others, or its component is less visible than it would be.
    /// </summary>
    public static bool CanBePublic(Member story, Compilation compilation)
    {
        var symbol = compilation.GetSemanticModel(story.Node.SyntaxTree).GetDeclaredSymbol(story.Node);
        var type = (symbol as IPropertySymbol)?.Type ?? (symbol as IFieldSymbol)?.Type;
        return story.Declaration is not FieldDeclarationSyntax { Declaration.Variables.Count: > 1 }
            && type is not null
            && (IsPublic(type) || !IsPublic(symbol!.ContainingType));

        static bool IsPublic(ITypeSymbol type) =>
            ClassReader
                .SelfAndContainers(type)
                .All(part =>
                    part.DeclaredAccessibility is Accessibility.Public or Accessibility.NotApplicable
                    && part.TypeArguments.All(IsPublic)
                );
    }

    public async Task<Solution> GroupAsync(CancellationToken cancellationToken)
    {
        var edits = new List<Edit>();
        var inline = _stories.FindAll(story => story.IsPublic);
        foreach (var declaration in inline.GroupBy(story => story.Declaration))
        {
            var references = (
                await Task.WhenAll(declaration.Select(story => ReferencesAsync(story, cancellationToken)))
                    .ConfigureAwait(false)
            )
                .SelectMany(found => found)
                .ToList();
            var isUsedElsewhere = references.Exists(reference =>
                !_type.DeclaringSyntaxReferences.Any(part =>
                    part.SyntaxTree == reference.SyntaxTree && part.Span.Contains(reference.Span)
                )
            );

            // Another project's code needs the story to stay public, and exporting it both ways is harmless.
            if (references.TrueForAll(reference => _compilation.ContainsSyntaxTree(reference.SyntaxTree)))
            {
                edits.AddRange(Edit.SetAccessibility(declaration.Key, isUsedElsewhere ? "internal" : ""));
            }
        }

        var listed = _lists
            .SelectMany(ExportsIn)
            .Where(export => export.Name == export.Story?.Name)
            .Select(export => export.Story);
        var names = string.Join(", ", inline.Except(listed).Select(story => story!.Identifier.Text));
        if (names.Length > 0)
        {
            edits.Add(
                _lists.FirstOrDefault()?.Value is CollectionExpressionSyntax list
                    ? Append(list, names)
                    : Declare(inline[^1], names)
            );
        }

        return Edit.Apply(_solution, edits);
    }

    public async Task<Solution> InlineAsync(CancellationToken cancellationToken)
    {
        var edits = new List<Edit>();
        var inlined = new HashSet<CollectionElementSyntax>();
        var newNames = new HashSet<string>();
        foreach (
            var exports in _lists
                .SelectMany(ExportsIn)
                .Where(export => export is { Story: not null, Name: not null })
                .GroupBy(export => export.Story!)
        )
        {
            // A story has one name of its own. Any others stay in the list.
            var story = exports.Key;
            var name =
                story.IsPublic || exports.Any(export => export.Name == story.Name) ? story.Name : exports.First().Name!;
            var references =
                name == story.Name ? [] : await ReferencesAsync(story, cancellationToken).ConfigureAwait(false);
            if (
                !CanBePublic(story, _compilation)
                || (name != story.Name && !(CanRename(story, name, references) && newNames.Add(name)))
            )
            {
                continue;
            }

            inlined.UnionWith(exports.Where(export => export.Name == name).Select(export => export.Element));
            edits.AddRange(Edit.SetAccessibility(story.Declaration, "public"));
            if (name != story.Name)
            {
                edits.Add(Edit.Replace(story.Identifier, name));
                edits.AddRange(references.Select(reference => Edit.Replace(reference, name)));
            }
        }

        foreach (var list in _lists)
        {
            var elements = ((CollectionExpressionSyntax)list.Value!).Elements;
            var isSpent =
                elements.All(inlined.Contains)
                && (await ReferencesAsync(list, cancellationToken).ConfigureAwait(false)).Count == 0;
            foreach (var removal in isSpent ? [RemoveMember(list.Declaration)] : RemoveElements(elements, inlined))
            {
                edits.RemoveAll(edit => edit.Tree == removal.Tree && removal.Change.Span.Contains(edit.Change.Span));
                edits.Add(removal);
            }
        }

        return Edit.Apply(_solution, edits);
    }

    private static Edit Append(CollectionExpressionSyntax list, string names) =>
        list.Elements is [.., var last] ? Edit.After(last, $", {names}") : Edit.After(list.OpenBracketToken, names);

    /// <summary>
    /// Removes a member from the end of the one before it, so that its comments and blank lines go too.
    /// </summary>
    private static Edit RemoveMember(MemberDeclarationSyntax member) =>
        member.GetLeadingTrivia().Any(trivia => trivia.IsDirective)
            ? Edit.Remove(member.SyntaxTree, member.Span)
            : new(member.SyntaxTree, new(member.FullSpan, ""));

    private static IEnumerable<Edit> RemoveElements(
        SeparatedSyntaxList<CollectionElementSyntax> elements,
        HashSet<CollectionElementSyntax> inlined
    )
    {
        var lastKept = elements.LastIndexOf(element => !inlined.Contains(element));
        return lastKept < 0 || lastKept == elements.Count - 1
            ? elements.Where(inlined.Contains).Select(Edit.RemoveItem)
            :
            [
                .. elements.Take(lastKept).Where(inlined.Contains).Select(Edit.RemoveItem),
                new(
                    elements[0].SyntaxTree,
                    new(TextSpan.FromBounds(elements[lastKept].Span.End, elements[^1].Span.End), "")
                ),
            ];
    }

    private Edit Declare(Member lastStory, string names)
    {
        var previous = ((TypeDeclarationSyntax)lastStory.Declaration.Parent!).Members[^1];
        var model = _compilation.GetSemanticModel(previous.SyntaxTree);
        var type = _compilation
            .GetTypeByMetadataName("StoryGen.Exports")!
            .ToMinimalDisplayString(model, lastStory.Type.SpanStart);
        var name = Enumerable
            .Range(1, int.MaxValue)
            .Select(n => n == 1 ? "Exports" : $"Exports{n}")
            .First(candidate => _type.GetMembers(candidate).IsEmpty);
        var end = previous.GetTrailingTrivia().FirstOrDefault(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia))
            is { RawKind: not 0 } lineEnd
            ? lineEnd.SpanStart
            : previous.Span.End;
        return Edit.Replace(
            previous.SyntaxTree,
            end,
            end,
            $"{Edit.LineBreak(previous.SyntaxTree)}{Edit.NewLineLike(previous)}public static {type} {name} => "
                + $"[{names}];"
        );
    }

    private IEnumerable<(CollectionElementSyntax Element, Member? Story, string? Name)> ExportsIn(Member list)
    {
        foreach (var element in ((CollectionExpressionSyntax)list.Value!).Elements.OfType<ExpressionElementSyntax>())
        {
            var (root, calls) = element.Expression.Chain();
            var story = _stories.Find(story => story.Name == (root as IdentifierNameSyntax)?.Identifier.ValueText);
            yield return (
                element,
                story,
                calls switch
                {
                    [] => story?.Name,
                    [var call] when call.MethodName() == "As" => (
                        call.Argument("exportName", 0) as LiteralExpressionSyntax
                    )
                        ?.Token
                        .Value as string,
                    _ => null,
                }
            );
        }
    }

    /// <summary>False when the new name would hide or be hidden by another, or change a <c>nameof</c>.</summary>
    private bool CanRename(Member story, string name, List<SyntaxNode> references) =>
        SyntaxFacts.IsValidIdentifier(name)
        && SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None
        && references
            .Append(story.Type)
            .All(node =>
                _compilation.ContainsSyntaxTree(node.SyntaxTree)
                && Edit.CanApply(_solution, [Edit.Before(node, "")])
                && _compilation.GetSemanticModel(node.SyntaxTree).LookupSymbols(node.SpanStart, name: name).IsEmpty
                && !node.Ancestors().OfType<InvocationExpressionSyntax>().Any(call => call.MethodName() == "nameof")
            );

    /// <summary>The uses of a member, apart from those in the generators' own output.</summary>
    private async Task<List<SyntaxNode>> ReferencesAsync(Member member, CancellationToken cancellationToken)
    {
        var symbol = _compilation
            .GetSemanticModel(member.Node.SyntaxTree)
            .GetDeclaredSymbol(member.Node, cancellationToken)!;
        var found = await SymbolFinder.FindReferencesAsync(symbol, _solution, cancellationToken).ConfigureAwait(false);
        return
        [
            .. from reference in found.SelectMany(item => item.Locations).Select(item => item.Location).Distinct()
            where !Analyzers.Mentions.IsOurOutput(reference.SourceTree!)
            select reference
                .SourceTree!.GetRoot(cancellationToken)
                .FindNode(reference.SourceSpan, findInsideTrivia: true, getInnermostNodeForTie: true),
        ];
    }
}
