using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Reading;

/// <summary>
/// A level of annotations, with the <c>new() { … }</c> that it was read from. A helper's result is opaque, and the
/// runtime checks it.
/// </summary>
internal sealed record ReadLevel(Level Level, BaseObjectCreationExpressionSyntax? Source = null, bool IsOpaque = false)
{
    public static ReadLevel Empty { get; } = new(Level.Empty);

    public static ReadLevel Opaque { get; } = new(Level.Empty, IsOpaque: true);
}

/// <summary>Reads the annotations of a project, meta, story, group or test.</summary>
internal sealed class LevelReader(ValueReader values, Findings findings)
{
    private readonly Dictionary<ExpressionSyntax, ReadLevel> _levels = [];

    public ReadLevel Read(ExpressionSyntax? options)
    {
        if (options is null || options.IsNull())
        {
            return ReadLevel.Empty;
        }

        if (values.Follow(options) is not BaseObjectCreationExpressionSyntax creation)
        {
            return ReadLevel.Opaque;
        }

        return _levels.TryGetValue(creation, out var known)
            ? known
            : _levels[creation] = new(LevelOf(creation), creation);
    }

    private Level LevelOf(BaseObjectCreationExpressionSyntax creation) =>
        creation
            .Settings()
            .Where(setting => !setting.Value.IsNull() && !setting.Value.IsMissing)
            .Aggregate(Level.Empty, (level, setting) => setting.Name switch
                {
                    "Name" => level with { Name = values.Text(setting.Value, "story name") },
                    "Tags" => level with
                    {
                        Tags =
                        [
                            .. Elements(setting.Value, "list of tags")
                                .Select(tag => values.Text(tag, "tag"))
                                .OfType<string>(),
                        ],
                    },
                    "Modes" => level with
                    {
                        Modes = [.. Elements(setting.Value, "list of modes").Select(ModeOf).OfType<Mode>()],
                    },
                    "Play" => level with { HasPlay = true },
                    _ => level,
                });

    private List<ExpressionSyntax> Elements(ExpressionSyntax list, string role) =>
        values.Elements(list, ProblemKind.NotConstant, role) ?? [];

    private Mode? ModeOf(ExpressionSyntax element)
    {
        var (name, globals) = element switch
        {
            AssignmentExpressionSyntax
            {
                Left: ImplicitElementAccessSyntax { ArgumentList.Arguments: [var key] }
            } entry => (key.Expression, entry.Right),
            InitializerExpressionSyntax { Expressions: [var key, var value] } => (key, value),
            _ => (null, null),
        };
        if (globals is null)
        {
            findings.Report(ProblemKind.NotConstant, element, "mode name");
            return null;
        }

        return values.IdText(name, "mode name") is { } text ? new(text, globals.IsNull()) : null;
    }
}
