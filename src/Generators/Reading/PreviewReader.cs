using Microsoft.CodeAnalysis;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Reading;

/// <summary>A <c>[Preview]</c> member as read. It has no model when generated code cannot use it.</summary>
internal sealed record PreviewReading(PreviewModel? Model, ReadLevel Level, Findings Findings);

/// <summary>Reads the project's annotations.</summary>
internal static class PreviewReader
{
    public const string AttributeName = "StoryGen.PreviewAttribute";

    public static PreviewReading Read(ISymbol symbol, Compilation compilation, CancellationToken cancellationToken)
    {
        var findings = new Findings();
        var member = Member.From(symbol.DeclaringSyntaxReferences.LastOrDefault()?.GetSyntax(cancellationToken));
        var type = (symbol as IPropertySymbol)?.Type ?? (symbol as IFieldSymbol)?.Type;
        if (
            member is null
            || type is null
            || !ClassReader.CanBeNamed(symbol)
            || symbol.ContainingType.GetMembers(symbol.Name).Length > 1
        )
        {
            return new(null, ReadLevel.Opaque, findings);
        }

        if (!symbol.IsStatic)
        {
            findings.Report(
                ProblemKind.NotStatic,
                member.Identifier,
                member.Name,
                "the preview is shared by all classes, and has no instance",
                "Make it static"
            );
        }

        if (!ClassReader.IsReachable((symbol as IPropertySymbol)?.GetMethod ?? symbol, compilation))
        {
            findings.Report(ProblemKind.Inaccessible, member.Identifier, member.Name);
        }

        if (
            Semantics.KindOf(type) != MemberKind.Preview
            || ClassReader.SelfAndContainers(symbol).Any(container => container.Arity > 0)
        )
        {
            findings.Report(ProblemKind.InvalidPreview, member.Identifier, member.Name);
        }

        var isUsable = findings.Problems.Count == 0;
        var values = new ValueReader(new(compilation, cancellationToken), findings, []);
        var level = member.Value is null ? ReadLevel.Opaque : new LevelReader(values, findings).Read(member.Value);
        var expression =
            $"{symbol.ContainingType.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)}.@{symbol.Name}";
        return new(isUsable ? new(expression, level.Level) : null, level, findings);
    }
}
