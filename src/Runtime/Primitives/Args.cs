namespace StoryGen;

// Any public member here would hide the generated property of a parameter with the same name.

/// <summary>Values by name: a component's parameters, splatted attributes and custom args.</summary>
public class Args
{
    private readonly OrderedDictionary<string, object?> _values;
    private readonly HashSet<string> _read;

    /// <summary>Makes an empty set.</summary>
    public Args() => (_values, _read) = (new(StringComparer.OrdinalIgnoreCase), new(StringComparer.OrdinalIgnoreCase));

    private protected Args(Args shared) => (_values, _read) = (shared._values, shared._read);

    /// <summary>An arg, or null when it is not set. Names ignore case, as Blazor's parameters do.</summary>
    public object? this[string name]
    {
        get
        {
            lock (_values)
            {
                _read.Add(name);
                return _values.GetValueOrDefault(name);
            }
        }
        set
        {
            lock (_values)
            {
                _values[name] = value;
            }
        }
    }

    internal bool WasRead(string name)
    {
        lock (_values)
        {
            return _read.Contains(name);
        }
    }

    internal OrderedDictionary<string, object?> Snapshot()
    {
        lock (_values)
        {
            return new(_values, _values.Comparer);
        }
    }
}

/// <summary>Args with one generated property for each <c>[Parameter]</c> of the component.</summary>
/// <typeparam name="TComponent">The component under test.</typeparam>
public sealed class Args<TComponent> : Args
    where TComponent : IComponent
{
    /// <summary>Makes an empty set.</summary>
    public Args() { }

    /// <summary>A view of another component's args, for a play that is borrowed from this one.</summary>
    internal Args(Args shared)
        : base(shared) { }
}

/// <summary>Reads args as a whole.</summary>
public static class ArgsExtensions
{
    /// <summary>A copy of the args that are set, in the order that they were first set.</summary>
    public static IReadOnlyDictionary<string, object?> AsDictionary(this Args args) => args.Snapshot();
}
