using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>Turns a run's args into the parameters that Blazor expects.</summary>
internal sealed class ArgBinder(ResolvedStory story, Args given, Callbacks callbacks)
{
    private readonly ComponentParameters _parameters = ComponentParameters.Of(story.ComponentType);
    private readonly ConcurrentDictionary<string, object?> _fromModels = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Objects go by identity, since their own Equals may overlook what a component shows.</summary>
    public static bool IsSame(object? one, object? other) =>
        one == other || (one is ValueType or string && one.Equals(other));

    /// <summary>An arg that nothing used is a typo, and a test that relies on it proves nothing.</summary>
    public void VerifyNoneIgnored()
    {
        if (_parameters.CapturesUnmatched || story.Render is not null)
        {
            return;
        }

        foreach (
            var name in given
                .Snapshot()
                .Keys.Where(name =>
                    _parameters.TypeOf(name) is null
                    && !given.WasRead(name)
                    && !IsCustom(name)
                    && !story.IsProjectArg(name)
                )
        )
        {
            var similar = _parameters
                .All.Select(parameter => parameter.Name)
                .FirstOrDefault(known => Spelling.IsClose(known, name));

            // A meta's arg may be there for only some of its tests to read.
            if (similar is not null || !story.IsMetaArg(name))
            {
                var remedy = similar is null
                    ? $"Remove it, or mark it as the story's own: ArgTypes = {{ [\"{name}\"] = new() {{ Custom = true "
                        + $"}} }}."
                    : $"Did you mean {similar}?";
                throw new StoryException(
                    $"The arg \"{name}\" is not a parameter of {TypeNames.Of(story.ComponentType)}, and nothing read "
                        + $"it. {remedy}"
                );
            }
        }
    }

    /// <summary>
    /// Gives each arg that is bound to a model the model's value. One that has been set since goes to the model first.
    /// </summary>
    public void SyncModels()
    {
        var args = given.Snapshot();
        foreach (var (callback, value) in args)
        {
            if (value is not Spy { Member: { } member } || IsCustom(callback))
            {
                continue;
            }

            var (target, type) = TargetOf(callback);
            if (member.Type != type)
            {
                throw new StoryException(
                    $"{callback} is bound to {member}, of type {TypeNames.Of(member.Type)}, but the parameter "
                        + $"{target} of {TypeNames.Of(story.ComponentType)} is of type {TypeNames.Of(type)}. "
                        + "Bind it to a member of that type."
                );
            }

            if (
                _fromModels.TryGetValue(target, out var last)
                    ? !IsSame(last, args[target])
                    : IsSetSince(target, callback)
            )
            {
                member.Value = Convert(target, args[target], type);
            }

            given[target] = _fromModels[target] = member.Value;
        }
    }

    public OrderedDictionary<string, object?> Bind()
    {
        var args = given.Snapshot();
        OrderedDictionary<string, object?> bound = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in args.Where(arg => !IsCustom(arg.Key)))
        {
            if (_parameters.TypeOf(name) is { } type)
            {
                bound[name] = Convert(name, value, type);
                if (value is Spy { Binds: true } binding)
                {
                    AddExpression(name, binding, args, bound);
                }
            }
            else if (_parameters.CapturesUnmatched && !story.IsProjectArg(name))
            {
                bound[name] = value is Spy spy ? callbacks.For(name, spy, typeof(EventCallback<EventArgs>)) : value;
            }
        }

        return bound;
    }

    private bool IsCustom(string name) => story.ArgTypes.GetValueOrDefault(name)?.Custom == true;

    private object? Convert(string name, object? value, Type type)
    {
        var plain = Nullable.GetUnderlyingType(type) ?? type;
        return value switch
        {
            Spy spy when Callbacks.Accepts(plain) => callbacks.For(name, spy, plain),
            Delegate handler when Callbacks.IsEventCallback(plain) => callbacks.For(handler, plain),
            ContentArg { Value: null } => null,
            ContentArg or string or MarkupString when type == typeof(RenderFragment) => (RenderFragment)
                ContentArg.From(value),
            null => type.IsValueType ? Activator.CreateInstance(type) : null,
            _ when plain.IsInstanceOfType(value) => value,
            _ when ValueRules.WidensTo(value, plain) => System.Convert.ChangeType(
                value,
                plain,
                CultureInfo.InvariantCulture
            ),
            _ => throw new StoryException(
                $"The arg {name} is {(value is Spy ? "a spy" : ValueText.Of(value))}, but that parameter of "
                    + $"{TypeNames.Of(story.ComponentType)} is of type {TypeNames.Of(type)}. "
                    + "Set it to a value of that type."
            ),
        };
    }

    private (string Name, Type Type) TargetOf(string callback) =>
        Callbacks.TargetOf(callback) is var target && _parameters.TypeOf(target) is { } type
            ? (target, type)
            : throw new StoryException(
                $"Bind() is for a callback named XChanged beside a parameter X, and {callback} is not one. "
                    + "Use Fn() for it."
            );

    // As with any arg, the later level wins.
    private bool IsSetSince(string target, string callback) =>
        story
            .Levels.Select(level => level.LevelArgs.Snapshot())
            .LastOrDefault(args => args.ContainsKey(target) || args.ContainsKey(callback))
            ?.ContainsKey(target) == true;

    private void AddExpression(
        string callback,
        Spy binding,
        OrderedDictionary<string, object?> args,
        OrderedDictionary<string, object?> bound
    )
    {
        var (target, type) = TargetOf(callback);
        var expression = target + "Expression";
        if (_parameters.TypeOf(expression) is not null && !args.ContainsKey(expression))
        {
            bound[expression] = binding.Member?.Expression ?? callbacks.ExpressionFor(target, type);
        }
    }
}
