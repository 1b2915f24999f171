namespace StoryGen.Spies;

/// <summary>Turns what a spy's behaviour gave into what its caller's signature promises.</summary>
internal static class SpyResults
{
    /// <summary>A <see cref="ValueTask"/> can be awaited only once, so spies keep tasks.</summary>
    public static object? Normalize(object? value) =>
        value switch
        {
            ValueTask task => task.AsTask(),
            not null when value.GetType().IsMadeFrom(typeof(ValueTask<>)) => value
                .GetType()
                .GetMethod(nameof(ValueTask.AsTask))!
                .Invoke(value, null),
            _ => value,
        };

    public static object? Of(Task finished) =>
        finished.GetType().GetProperty(nameof(Task<>.Result)) is { PropertyType.Name: not "VoidTaskResult" } result
            ? result.GetValue(finished)
            : null;

    public static T As<T>(Spy spy, Func<object?> call)
    {
        var type = typeof(T);
        if (type == typeof(Task) || type == typeof(ValueTask))
        {
            Task task = AwaitAsync<object?>(spy, call);
            return (T)(type == typeof(Task) ? task : (object)new ValueTask(task));
        }

        if (type.IsMadeFrom(typeof(Task<>)) || type.IsMadeFrom(typeof(ValueTask<>)))
        {
            var task = typeof(SpyResults)
                .GetMethod(nameof(AwaitAsync), BindingFlags.NonPublic | BindingFlags.Static)!
                .MakeGenericMethod(type.GetGenericArguments())
                .Invoke(null, [spy, call])!;
            return (T)(type.IsValueType ? Activator.CreateInstance(type, task)! : task);
        }

        return Convert<T>(spy, call());
    }

    private static async Task<T> AwaitAsync<T>(Spy spy, Func<object?> call)
    {
        var value = call();
        if (value is Task task)
        {
            await task;
            value = Of(task);
        }

        return Convert<T>(spy, value);
    }

    private static T Convert<T>(Spy spy, object? value) =>
        value switch
        {
            null => default!,
            T result => result,
            _ when (Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) is var target
                    && ValueRules.WidensTo(value, target) => (T)
                System.Convert.ChangeType(value, target, CultureInfo.InvariantCulture),
            _ => throw new StoryException(
                $"{spy} returned {ValueText.Of(value)}, but its caller needs a {TypeNames.Of(typeof(T))}. "
                    + "Make it return one."
            ),
        };
}
