using System.ComponentModel;
using StoryGen.Stories;

namespace StoryGen.Tooling;

/// <summary>For tools: a story's annotations, merged.</summary>
[Experimental(StoryWorkspace.DiagnosticId)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StoryDescription
{
    private readonly ResolvedStory _story;

    internal StoryDescription(ResolvedStory story)
    {
        _story = story;
        Args = story.CreateArgs().AsDictionary();
        var mode = story.Entry.Binding.Mode is { } name ? story.Modes.GetValueOrDefault(name) : null;
        PinnedGlobals = story
            .Levels.Where(level => level is not Preview)
            .SelectMany(ResolvedStory.GlobalsOf)
            .Concat(mode ?? [])
            .Select(pair => pair.Key)
            .ToHashSet();
    }

    /// <summary>The component under test.</summary>
    public Type ComponentType => _story.ComponentType;

    /// <summary>The <c>[Stories]</c> class.</summary>
    public Type StoriesType => _story.StoriesType;

    /// <summary>The args of all levels.</summary>
    public IReadOnlyDictionary<string, object?> Args { get; }

    /// <summary>
    /// The arg types of all levels. A parameter of a page that the app renders itself has the control <c>none</c>.
    /// </summary>
    public IReadOnlyDictionary<string, ArgType> ArgTypes =>
        field ??= _story.Mode == StoryMode.InApp ? WithFixedParameters() : _story.ArgTypes;

    /// <summary>The parameters of all levels.</summary>
    public IReadOnlyDictionary<string, object?> Parameters => _story.Parameters;

    /// <summary>The globals of all levels.</summary>
    public IReadOnlyDictionary<string, object?> Globals => _story.Globals;

    /// <summary>The globals that the meta, story, test or mode sets, and not only the project.</summary>
    public IReadOnlySet<string> PinnedGlobals { get; }

    /// <summary>The modes of all levels.</summary>
    public IReadOnlyDictionary<string, Dictionary<string, object?>?> Modes => _story.Modes;

    /// <summary>Whether the story is rendered statically.</summary>
    public bool IsStatic => _story.Mode == StoryMode.Static;

    /// <summary>The <c>Render</c> that applies. Null if the component is rendered with its args.</summary>
    public MethodInfo? Render => _story.Hooks.LastOrDefault(hooks => hooks.Render is not null)?.RenderMethod;

    private Dictionary<string, ArgType> WithFixedParameters()
    {
        var types = new Dictionary<string, ArgType>(_story.ArgTypes, _story.ArgTypes.Comparer);
        foreach (
            var parameter in ComponentType
                .GetProperties()
                .Where(property => Attribute.IsDefined(property, typeof(ParameterAttribute)))
        )
        {
            var declared = types.GetValueOrDefault(parameter.Name) ?? new();
            types[parameter.Name] = declared.Custom == true ? declared : declared with { Control = "none" };
        }

        return types;
    }
}
