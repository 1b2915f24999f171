using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StoryGen.Generators.Model;

namespace StoryGen.Generators.Reading;

/// <summary>Reads constants, lists and references to members.</summary>
internal sealed class ValueReader(Semantics semantics, Findings findings, IEnumerable<Member> ownMembers)
{
    private readonly ILookup<string, Member> _ownMembers = ownMembers.ToLookup(member => member.Name);
    private readonly HashSet<SyntaxNode?> _ownParts = [.. ownMembers.Select(member => member.Declaration.Parent)];

    public Member? MemberOf(ExpressionSyntax expression)
    {
        if (expression is IdentifierNameSyntax local && local.IsLocal())
        {
            return null;
        }

        expression = expression is MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } access
            ? access.Name
            : expression;
        if (
            expression is IdentifierNameSyntax name
            && _ownMembers[name.Identifier.ValueText].FirstOrDefault() is { } own
            && _ownParts.Contains(name.FirstAncestorOrSelf<TypeDeclarationSyntax>())
        )
        {
            return own;
        }

        return expression.IsName() ? semantics.MemberOf(expression) : null;
    }

    /// <summary>The expression that a name stands for, through any members.</summary>
    public ExpressionSyntax Follow(ExpressionSyntax expression)
    {
        for (var i = 0; i < Limits.ListReferences && MemberOf(expression)?.Value is { } value; i++)
        {
            expression = value;
        }

        return expression;
    }

    /// <summary>
    /// A constant that an id is made from. Null, and reported, when it is not constant or gives an empty id.
    /// </summary>
    public string? IdText(ExpressionSyntax? expression, string role)
    {
        var text = Text(expression, role);
        if (text is not null && StoryIds.Slug(text).Length == 0)
        {
            findings.Report(ProblemKind.EmptyId, expression!, role, text);
            return null;
        }

        return text;
    }

    /// <summary>A constant string. Null, and reported, when it is anything else.</summary>
    public string? Text(ExpressionSyntax? expression, string role)
    {
        if (expression is null || expression.IsMissing)
        {
            return null;
        }

        var text = Constant(expression);
        if (text is null)
        {
            findings.Report(ProblemKind.NotConstant, expression, role);
        }

        return text;
    }

    /// <summary>
    /// The elements of a list, through spreads and members. Null, and reported, when any part of it is computed.
    /// </summary>
    public List<ExpressionSyntax>? Elements(ExpressionSyntax list, ProblemKind problem, string role)
    {
        var elements = new List<ExpressionSyntax>();
        var pending = new Stack<(ExpressionSyntax Value, bool IsList)>([(list, true)]);
        var lists = 0;
        while (pending.Count > 0)
        {
            var (value, isList) = pending.Pop();
            if (!isList)
            {
                elements.Add(value);
            }
            else if (lists++ < Limits.ListReferences && Items(Follow(value)) is { } items)
            {
                foreach (var item in items.Reverse())
                {
                    pending.Push(item);
                }
            }
            else
            {
                findings.Report(problem, value, role);
                return null;
            }
        }

        return elements;
    }

    private static IEnumerable<(ExpressionSyntax Value, bool IsList)>? Items(ExpressionSyntax list) =>
        list switch
        {
            CollectionExpressionSyntax collection => collection.Elements.Select(element =>
                element switch
                {
                    SpreadElementSyntax spread => (spread.Expression.Unwrap(), true),
                    ExpressionElementSyntax item => (item.Expression, false),
                    _ => (list, true),
                }
            ),
            InitializerExpressionSyntax initializer => initializer.Expressions.Select(item => (item, false)),
            ImplicitArrayCreationExpressionSyntax array => Items(array.Initializer),
            ArrayCreationExpressionSyntax { Initializer: { } initializer } => Items(initializer),
            BaseObjectCreationExpressionSyntax { ArgumentList: null or { Arguments.Count: 0 } } creation =>
                creation.Initializer is { } items ? Items(items) : [],
            _ => null,
        };

    private string? Constant(ExpressionSyntax expression)
    {
        var text = new StringBuilder();
        var pending = new Stack<SyntaxNode>([expression]);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            node = (node as ExpressionSyntax)?.Unwrap() ?? node;
            IEnumerable<SyntaxNode>? parts = node switch
            {
                BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression) => [sum.Left, sum.Right],
                InterpolatedStringExpressionSyntax interpolated => interpolated.Contents,
                InterpolationSyntax { AlignmentClause: null, FormatClause: null } hole => [hole.Expression],
                _ => null,
            };
            if (parts is not null)
            {
                foreach (var part in parts.Reverse())
                {
                    pending.Push(part);
                }
            }
            else if (Piece(node) is { } piece)
            {
                text.Append(piece);
            }
            else
            {
                return null;
            }
        }

        return text.ToString();
    }

    private string? Piece(SyntaxNode node) =>
        node switch
        {
            LiteralExpressionSyntax literal => literal.IsKind(SyntaxKind.StringLiteralExpression)
                ? literal.Token.ValueText
                : null,
            InterpolatedStringTextSyntax
            {
                Parent: InterpolatedStringExpressionSyntax { StringStartToken.Text: var start }
            } text => start.EndsWith("\"\"\"", StringComparison.Ordinal) || start.Contains('\n')
                ? text.TextToken.ValueText
                : text.TextToken.ValueText.Replace("{{", "{").Replace("}}", "}"),
            InvocationExpressionSyntax
            {
                Expression: IdentifierNameSyntax { Identifier.Text: "nameof" },
                ArgumentList.Arguments: [var named]
            } => named.Expression.LastName()?.Identifier.ValueText,
            IdentifierNameSyntax local when local.IsLocal() => semantics.Constant(local),
            ExpressionSyntax name when name.IsName() => semantics.ConstantField(name),
            ConditionalExpressionSyntax conditional => semantics.Constant(conditional),
            _ => null,
        };
}
