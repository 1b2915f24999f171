using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StoryGen.Generators.Reading;

/// <summary>Recognises the forms of C# that story files are written in.</summary>
internal static class SyntaxShapes
{
    /// <summary>The expression without parentheses, casts and <c>!</c>.</summary>
    public static ExpressionSyntax Unwrap(this ExpressionSyntax expression)
    {
        while (true)
        {
            var inner = expression switch
            {
                ParenthesizedExpressionSyntax parenthesized => parenthesized.Expression,
                CastExpressionSyntax cast => cast.Expression,
                PostfixUnaryExpressionSyntax postfix
                    when postfix.IsKind(SyntaxKind.SuppressNullableWarningExpression) => postfix.Operand,
                _ => null,
            };
            if (inner is null)
            {
                return expression;
            }

            expression = inner;
        }
    }

    /// <summary>What a body yields: its expression, or that of a block's only and final <c>return</c>.</summary>
    public static ExpressionSyntax? Result(this SyntaxNode body) =>
        body switch
        {
            ExpressionSyntax expression => expression.Unwrap(),
            BlockSyntax { Statements: [.., ReturnStatementSyntax last] } block
                when block
                    .DescendantNodes(node => node is not (ExpressionSyntax or LocalFunctionStatementSyntax))
                    .OfType<ReturnStatementSyntax>()
                    .Count() == 1 => last.Expression?.Unwrap(),
            _ => null,
        };

    public static bool IsNull(this ExpressionSyntax expression) =>
        expression.Unwrap().Kind()
            is SyntaxKind.NullLiteralExpression
                or SyntaxKind.DefaultLiteralExpression
                or SyntaxKind.DefaultExpression;

    /// <summary>The <c>c</c> of <c>c</c> and of <c>a.b.c</c>.</summary>
    public static SimpleNameSyntax? LastName(this ExpressionSyntax expression) =>
        expression as SimpleNameSyntax ?? (expression as MemberAccessExpressionSyntax)?.Name;

    public static string MethodName(this InvocationExpressionSyntax call) =>
        call.Expression.LastName()?.Identifier.ValueText ?? "";

    /// <summary>Whether the expression is nothing but dotted names.</summary>
    public static bool IsName(this ExpressionSyntax expression)
    {
        while (expression is MemberAccessExpressionSyntax access)
        {
            expression = access.Expression;
        }

        return expression is NameSyntax;
    }

    /// <summary>Whether a variable of the surrounding member has this name, and so hides the class's members.</summary>
    public static bool IsLocal(this IdentifierNameSyntax name) =>
        name.Ancestors()
            .TakeWhile(node => node is not MemberDeclarationSyntax)
            .OfType<BlockSyntax>()
            .SelectMany(block => block.Statements.OfType<LocalDeclarationStatementSyntax>())
            .SelectMany(statement => statement.Declaration.Variables)
            .Any(variable => variable.Identifier.ValueText == name.Identifier.ValueText);

    /// <summary>The argument with this name, or else the unnamed one at this position.</summary>
    public static ExpressionSyntax? Argument(this InvocationExpressionSyntax call, string name, int position)
    {
        var arguments = call.ArgumentList.Arguments;
        var argument = arguments.FirstOrDefault(argument => argument.NameColon?.Name.Identifier.ValueText == name)
            ?? (position < arguments.Count && arguments[position].NameColon is null ? arguments[position] : null);
        return argument?.Expression.Unwrap();
    }

    /// <summary>Splits <c>root.A().B()</c> into its root and its calls, in the order that they run.</summary>
    public static (ExpressionSyntax Root, List<InvocationExpressionSyntax> Calls) Chain(
        this ExpressionSyntax expression
    )
    {
        var calls = new List<InvocationExpressionSyntax>();
        expression = expression.Unwrap();
        while (
            expression is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
            && call.MethodName() != "Each"
        )
        {
            calls.Add(call);
            expression = access.Expression.Unwrap();
        }

        calls.Reverse();
        return (expression, calls);
    }

    /// <summary>The <c>Name = value</c> settings of an object creation.</summary>
    public static IEnumerable<(string Name, ExpressionSyntax Value)> Settings(
        this BaseObjectCreationExpressionSyntax creation
    ) =>
        from setting in creation.Initializer?.Expressions.OfType<AssignmentExpressionSyntax>() ?? []
        where setting.Left is IdentifierNameSyntax
        select (((IdentifierNameSyntax)setting.Left).Identifier.ValueText, setting.Right.Unwrap());
}
