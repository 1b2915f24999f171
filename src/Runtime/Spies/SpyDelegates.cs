using System.Linq.Expressions;

namespace StoryGen.Spies;

/// <summary>Between spies and typed delegates, in both directions.</summary>
internal static class SpyDelegates
{
    /// <summary>A delegate of any type that calls the spy.</summary>
    public static Delegate Create(Type delegateType, Spy spy)
    {
        var signature = delegateType.GetMethod(nameof(Action.Invoke))
            ?? throw new ArgumentException(
                $"{TypeNames.Of(delegateType)} has no signature. Name a type such as Action<string>.",
                nameof(delegateType)
            );
        var parameters = signature
            .GetParameters()
            .Select(parameter => Expression.Parameter(parameter.ParameterType))
            .ToArray();
        var args = Expression.NewArrayInit(
            typeof(object),
            parameters.Select(parameter => Expression.Convert(parameter, typeof(object)))
        );
        var call =
            signature.ReturnType == typeof(void)
                ? Expression.Call(typeof(SpyDelegates), nameof(CallVoid), [], Expression.Constant(spy), args)
                : Expression.Call(
                    typeof(SpyDelegates),
                    nameof(Call),
                    [signature.ReturnType],
                    Expression.Constant(spy),
                    args
                );
        return Expression.Lambda(delegateType, call, parameters).Compile(preferInterpretation: true);
    }

    /// <summary>
    /// A behaviour that passes as many of the call's arguments as <paramref name="implementation"/> takes.
    /// </summary>
    public static Behaviour Calling(Delegate implementation)
    {
        var invoke = implementation.GetType().GetMethod(nameof(Action.Invoke))!;
        var parameters = invoke.GetParameters();
        return (spy, args) =>
        {
            if (
                args.Length < parameters.Length
                || parameters.Any(parameter => !Accepts(parameter.ParameterType, args[parameter.Position]))
            )
            {
                throw new StoryException(
                    $"{spy} was called with ({ValueText.OfAll(args)}), but its implementation takes "
                        + $"({string.Join(", ", parameters.Select(each => TypeNames.Of(each.ParameterType)))}). "
                        + "Change the implementation's parameters."
                );
            }

            return invoke.Invoke(
                implementation,
                BindingFlags.DoNotWrapExceptions,
                binder: null,
                args[..parameters.Length],
                culture: null
            );
        };
    }

    private static bool Accepts(Type type, object? value) =>
        value is null
            ? !type.IsValueType || Nullable.GetUnderlyingType(type) is not null
            : type.IsInstanceOfType(value);

    private static void CallVoid(Spy spy, object?[] args) => spy.Invoke(args);

    private static T Call<T>(Spy spy, object?[] args) => spy.Invoke<T>(args);
}
