namespace StoryGen.Stories;

/// <summary>
/// A stand-in's parameters as args. Typed args give a callback as a spy, so each becomes one that calls the parent.
/// </summary>
internal static class StubArgs
{
    public static Args<TComponent> Of<TComponent>(StandIn standIn, RunJournal journal)
        where TComponent : IComponent
    {
        var args = new Args<TComponent>();
        foreach (var (name, value) in standIn.Parameters)
        {
            args[name] = AsDelegate(value) is { } callback
                ? Calling(callback, standIn, $"{TypeNames.Of(standIn.Component)}.{name}", journal)
                : value;
        }

        return args;
    }

    private static Delegate? AsDelegate(object? value) =>
        value switch
        {
            EventCallback callback => new Func<object?, Task>(callback.InvokeAsync),
            not null
                when value.GetType().IsMadeFrom(typeof(EventCallback<>))
                    && value.GetType().GetGenericArguments() is var argument => value
                .GetType()
                .GetMethod(nameof(EventCallback.InvokeAsync), argument)!
                .CreateDelegate(typeof(Func<,>).MakeGenericType(argument[0], typeof(Task)), value),

            // Typed args give any other kind of delegate as it is.
            Delegate function
                when function.GetType() is { Namespace: nameof(System) } type
                    && type.Name.Split('`')[0] is nameof(Action) or nameof(Func<>) => function,
            _ => null,
        };

    private static Spy Calling(Delegate callback, StandIn standIn, string name, RunJournal journal)
    {
        var (spy, parent) = (
            StoryHelpers.Fn().In(journal, name),
            StoryHelpers.Fn(callback).In(journal, name).Unlogged()
        );
        return spy.Implement(() =>
        {
            // As with EventCallback.InvokeAsync(), the one argument may be left out.
            object?[] given = spy.Calls[^1].Args is { Count: > 0 } some ? [.. some] : [null];

            // This waits only until the handler's first await. The rest is in the task that it returns.
            return standIn.IsSent
                ? throw new StoryException(
                    $"{name} cannot be called, since that part of the page is rendered statically. "
                        + "Give it a render mode, or test it without StaticRendering."
                )
                : standIn.Dispatcher.InvokeAsync(() => parent.Invoke<object?>(given)).GetAwaiter().GetResult();
        });
    }
}
