using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace StoryGen.Spies;

/// <summary>
/// The <c>model.Name</c> of <c>Bind(() => model.Name)</c>. The way to it is evaluated at each use, as in <c>@bind</c>.
/// </summary>
internal sealed class BoundMember
{
    private readonly Expression _place;

    public BoundMember(LambdaExpression expression)
    {
        Expression = expression;
        _place = Assignable(expression.Body)
            ?? throw new StoryException(
                $"Bind cannot write to {this}. Give it a property or field of an object that can be set, as in "
                    + "Bind(() => model.Name)."
            );
    }

    public LambdaExpression Expression { get; }

    public Type Type => _place.Type;

    public object? Value
    {
        get => Read();
        set => Write(value);
    }

    private Func<object?> Read =>
        field ??= Lambda<Func<object?>>(Convert(_place, typeof(object))).Compile(preferInterpretation: true);

    private Action<object?> Write => field ??= CompileWrite(Parameter(typeof(object)));

    /// <summary>As it was written, without the object that the compiler keeps variables in.</summary>
    public override string ToString() => Regex.Replace(Expression.Body.ToString(), @"value\([^()]*\)\.", "");

    // A member of a struct would be set on a copy.
    private static Expression? Assignable(Expression body) =>
        body switch
        {
            MemberExpression { Expression.Type.IsValueType: true }
            or MethodCallExpression { Object.Type.IsValueType: true } => null,
            MemberExpression { Member: FieldInfo { IsInitOnly: false } } => body,
            MemberExpression { Member: PropertyInfo property } when CanBeSet(property) => body,
            BinaryExpression { NodeType: ExpressionType.ArrayIndex } item => ArrayAccess(item.Left, item.Right),
            MethodCallExpression { Object: { } list } call
                when call
                    .Method.DeclaringType!.GetProperties()
                    .FirstOrDefault(property => property.GetMethod == call.Method)
                    is { } indexer
                    && CanBeSet(indexer) => MakeIndex(list, indexer, call.Arguments),
            _ => null,
        };

    private static bool CanBeSet(PropertyInfo property) =>
        property.SetMethod is { } setter
        && !setter
            .ReturnParameter.GetRequiredCustomModifiers()
            .Any(modifier => modifier.Name == nameof(IsExternalInit));

    private Action<object?> CompileWrite(ParameterExpression value) =>
        Lambda<Action<object?>>(Assign(_place, Convert(value, Type)), value).Compile(preferInterpretation: true);
}
