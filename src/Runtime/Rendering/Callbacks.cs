using System.Linq.Expressions;
using StoryGen.Spies;

namespace StoryGen.Rendering;

/// <summary>
/// Spies as callback parameters. Each is made once, so that a component sees the same one at every render.
/// </summary>
/// <param name="given">The run's args.</param>
/// <param name="parent">Receives every <see cref="EventCallback"/>.</param>
/// <param name="onWriteBack">Told when a plain delegate, which has no receiver, has written to a bound arg.</param>
internal sealed class Callbacks(Args given, IHandleEvent parent, Action onWriteBack)
{
    private const string Changed = nameof(Changed);

    private readonly ConcurrentDictionary<(string Name, Spy? Spy), object> _made = new();

    public static bool IsEventCallback(Type type) =>
        type == typeof(EventCallback) || type.IsMadeFrom(typeof(EventCallback<>));

    public static bool Accepts(Type type) => IsEventCallback(type) || type.IsSubclassOf(typeof(MulticastDelegate));

    /// <summary>The parameter that a callback such as <c>ValueChanged</c> reports on.</summary>
    public static string TargetOf(string callback) =>
        callback.EndsWith(Changed, StringComparison.OrdinalIgnoreCase) ? callback[..^Changed.Length] : "";

    public object For(string name, Spy spy, Type type) => _made.GetOrAdd((name, spy), _ =>
        {
            var called = spy.Binds ? WritingBack(TargetOf(name), spy, IsEventCallback(type) ? null : onWriteBack) : spy;
            if (!IsEventCallback(type))
            {
                return SpyDelegates.Create(type, called);
            }

            return type.IsGenericType
                ? typeof(Callbacks)
                    .GetMethod(nameof(Typed), BindingFlags.NonPublic | BindingFlags.Static)!
                    .MakeGenericMethod(type.GetGenericArguments())
                    .Invoke(null, [parent, called])!
                : new EventCallback(parent, Untyped(called));
        });

    /// <summary>
    /// A delegate as an event callback. As in markup, a component's own method has that component for its receiver.
    /// </summary>
    public object For(Delegate handler, Type type) =>
        Activator.CreateInstance(type, handler.Target as IHandleEvent ?? parent, handler)!;

    /// <summary>What <c>@bind-X</c> would pass as <c>XExpression</c>.</summary>
    public object ExpressionFor(string name, Type type) => _made.GetOrAdd((name, null), _ =>
        {
            var field = Activator.CreateInstance(typeof(BoundArg<>).MakeGenericType(type), given, name)!;
            return Expression.Lambda(Expression.Property(Expression.Constant(field), nameof(BoundArg<>.Value)));
        });

    private static Func<object?, Task> Untyped(Spy spy) =>
        value => spy.InvokeAsync(value is null ? [] : new[] { value });

    private static EventCallback<T> Typed<T>(IHandleEvent receiver, Spy spy) =>
        new(receiver, (Func<T, Task>)(value => spy.InvokeAsync(new object?[] { value })));

    private Spy WritingBack(string target, Spy spy, Action? then) =>
        spy.Preceded(args =>
        {
            if (spy.Member is { } member)
            {
                member.Value = args.FirstOrDefault();
            }
            else
            {
                given[target] = args.FirstOrDefault();
            }

            then?.Invoke();
        });

    private sealed class BoundArg<T>(Args args, string name)
    {
        public T? Value => args[name] is T value ? value : default;
    }
}
