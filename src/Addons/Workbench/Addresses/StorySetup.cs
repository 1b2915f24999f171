using System.Collections;
using StoryGen.Tooling;

namespace StoryGen.Workbench.Addresses;

/// <summary>
/// A story with the args and globals of an address. What the address gets wrong is left out, and listed.
/// </summary>
internal sealed class StorySetup
{
    private const string Locale = "locale";

    private readonly List<string> _problems = [];

    public StorySetup(StoryDescription story, Address address, IReadOnlyList<ComponentParameter>? parameters = null)
    {
        (Story, Address, Parameters) = (story, address, parameters ?? ComponentParameter.Of(story.ComponentType));
        Args = [.. DeclaredArgs()];
        Globals = [.. DeclaredGlobals()];
        ChangedArgs = Read("arg", address.Args.All, Args);
        ChangedGlobals = Read(
            "global",
            address.Globals.All.Where(global =>
                !Backdrop.Owns(global.Name) && !story.PinnedGlobals.Contains(global.Name)
            ),
            Globals
        );
        Backdrop = new(story, address.Globals, _problems);
    }

    public StoryDescription Story { get; }

    public Address Address { get; }

    public IReadOnlyList<ComponentParameter> Parameters { get; }

    /// <summary>Those that the story sets come first.</summary>
    public IReadOnlyList<Setting> Args { get; }

    public IReadOnlyList<Setting> Globals { get; }

    public Dictionary<string, object?> ChangedArgs { get; }

    public Dictionary<string, object?> ChangedGlobals { get; }

    public Backdrop Backdrop { get; }

    public IReadOnlyList<string> Problems => _problems;

    public Preview? Overrides
    {
        get
        {
            var overrides = new Preview { Globals = new(ChangedGlobals) };
            foreach (var (name, value) in ChangedArgs)
            {
                overrides.Args[name] = value;
            }

            return ChangedArgs.Count + ChangedGlobals.Count > 0 ? overrides : null;
        }
    }

    /// <summary>A setting whose type only its values tell.</summary>
    private static Setting Custom(string name, object? value, ArgType? argType) =>
        new(
            name,
            TypeOf(value ?? argType?.Options?.FirstOrDefault(option => option is not null), argType),
            value,
            argType
        );

    private static Type TypeOf(object? value, ArgType? argType) =>
        (value, argType?.Control) switch
        {
            // The type behind a collection expression cannot be made again.
            (IEnumerable, _) when value.GetType() is { IsVisible: false, GenericTypeArguments: [var item] } =>
                typeof(IReadOnlyList<>).MakeGenericType(item),
            (not null, _) => value.GetType(),
            (_, "boolean") => typeof(bool?),
            (_, "number") => typeof(double?),
            (_, "date") => typeof(DateOnly?),
            _ => typeof(string),
        };

    private IEnumerable<Setting> DeclaredArgs()
    {
        var parameters = Parameters
            .Select(parameter => parameter.Property.Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var custom = Story
            .Args.Keys.Concat(Story.ArgTypes.Keys)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(name => !parameters.Contains(name));
        return Parameters
            .Select(parameter => Of(parameter.Property.Name, parameter.Property.PropertyType, parameter.Default))
            .Concat(custom.Select(name => Of(name, typeof(object), byDefault: null)))
            .OrderBy(setting => !Story.Args.ContainsKey(setting.Name));

        Setting Of(string name, Type type, object? byDefault)
        {
            var (value, argType) = (
                Story.Args.GetValueOrDefault(name, byDefault),
                Story.ArgTypes.GetValueOrDefault(name)
            );
            return type == typeof(object) ? Custom(name, value, argType) : new(name, type, value, argType);
        }
    }

    private IEnumerable<Setting> DeclaredGlobals()
    {
        var choices = Story.Parameters.GetValueOrDefault("globalTypes") as Dictionary<string, object?> ?? [];
        return Story
            .Globals.Keys.Concat(choices.Keys)
            .Append(Locale)
            .Distinct()
            .Where(name => !Backdrop.Owns(name))
            .Select(name =>
                Custom(
                    name,
                    Story.Globals.GetValueOrDefault(name),
                    choices.GetValueOrDefault(name) is IEnumerable options and not string
                        ? new() { Options = [.. options.Cast<object?>()] }
                        : null
                )
            );
    }

    private Dictionary<string, object?> Read(
        string noun,
        IEnumerable<Assignment> assignments,
        IReadOnlyList<Setting> settings
    )
    {
        Dictionary<string, object?> values = [];
        foreach (var assignment in assignments)
        {
            try
            {
                var setting = settings.FirstOrDefault(known => assignment.IsFor(known.Name))
                    ?? throw new InputException(
                        "is not known. This story has "
                            + $"{(settings.Count == 0 ? "none" : string.Join(", ", settings.Select(known => known.Name)))}."
                    );
                values[setting.Name] = setting.Read(
                    assignment,
                    values.GetValueOrDefault(setting.Name, setting.Initial)
                );
            }
            catch (InputException problem)
            {
                _problems.Add($"The {noun} \"{assignment.Name}\" {problem.Message}");
            }
        }

        return values;
    }
}
