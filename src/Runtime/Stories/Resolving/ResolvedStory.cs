using System.Security.Claims;
using StoryGen.Infrastructure;
using StoryGen.Settings;

namespace StoryGen.Stories;

/// <summary>A story with its code evaluated and all its levels merged. Each run gets a new one.</summary>
internal sealed class ResolvedStory
{
    public const string LocaleGlobal = "locale";
    public const string TimeZoneGlobal = "timeZone";
    public const string ViewportGlobal = "viewport";

    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(30);

    private readonly IStory _story;
    private readonly IReadOnlyList<Annotations> _project;

    /// <summary>The project's levels start with the addons'. Overrides are a last level.</summary>
    public ResolvedStory(
        Type stories,
        StoryEntry entry,
        IStory story,
        DeclaredTest? test,
        IReadOnlyList<Annotations> project,
        Annotations? overrides
    )
    {
        (StoriesType, Entry, _story, _project, Body) = (stories, entry, story, project, test?.Body);
        Annotations[] testLevels = [.. test?.Levels ?? []];
        Annotations[] last = overrides is null ? [] : [overrides];
        Annotations[] declared = [.. project, story.Meta, .. story.Levels, .. testLevels];
        Levels = [.. declared, .. last];
        Hooks = [.. Levels.Select(level => level.Hooks)];
        Decorators =
        [
            .. story
                .Levels.Concat(Enumerable.Reverse(testLevels))
                .Concat(last)
                .Append(story.Meta)
                .Concat(project.Reverse())
                .SelectMany(level => level.Hooks.Decorators),
        ];
        Modes = Merge.ByKey(Levels.Select(level => level.Modes));
        Globals = Merge.ByKey([
            .. declared.Select(GlobalsOf),
            entry.Binding.Mode is { } mode ? Modes.GetValueOrDefault(mode) ?? [] : [],
            .. last.Select(GlobalsOf),
        ]);
    }

    /// <summary>A story that is in no index, under a name for messages.</summary>
    public ResolvedStory(string name, IStory story, IReadOnlyList<Annotations> project)
        : this(story.ComponentType, EntryFor(story, name), story, test: null, project, overrides: null) { }

    public Type StoriesType { get; }

    public StoryEntry Entry { get; }

    public Type ComponentType => _story.ComponentType;

    public IReadOnlyList<Annotations> Levels { get; }

    public IReadOnlyList<Hooks> Hooks { get; init; }

    /// <summary>Innermost first.</summary>
    public IReadOnlyList<Decorator<StoryContext>> Decorators { get; }

    public Dictionary<string, Dictionary<string, object?>?> Modes { get; }

    public Dictionary<string, object?> Globals { get; }

    public Dictionary<string, object?> Parameters => field ??= Merge.Deeply(Levels.Select(level => level.Parameters));

    public Dictionary<string, ArgType> ArgTypes =>
        field ??= Levels
            .SelectMany(level => level.ArgTypes)
            .GroupBy(pair => pair.Key, pair => pair.Value, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                types => types.Key,
                types => types.Aggregate((earlier, later) => earlier.Merge(later)),
                StringComparer.OrdinalIgnoreCase
            );

    public Func<StoryContext, RenderFragment>? Render => Hooks.LastOrDefault(hooks => hooks.Render is not null)?.Render;

    public Func<StoryContext, Task>? Play => Latest(level => level.LevelPlay);

    public Func<StoryContext, Task>? Body { get; }

    public bool AutoMount => Latest(level => level.AutoMount) ?? true;

    public StoryMode Mode =>
        Latest(level => level.InApp) == true ? StoryMode.InApp
        : Latest(level => level.StaticRendering) == true ? StoryMode.Static
        : StoryMode.Interactive;

    public bool IsStrict => Latest(level => level.Strict) ?? _project.Any(level => level is Preview { App: not null });

    public Findings Allowed => Levels.Aggregate(Findings.None, (all, level) => all | level.Allow);

    /// <summary>Whether the story has tests, which are runs of their own.</summary>
    public bool HasTests { get; init; }

    /// <summary>The instance of the stories class that the story was evaluated on, if it is a component.</summary>
    public IStoryParent? Parent { get; init; }

    /// <summary>In the app, a page with no route given is at the first of its own that needs no values.</summary>
    public string? Route =>
        Latest(level => level.Route)
        ?? (
            Mode == StoryMode.InApp
                ? ComponentType
                    .GetCustomAttributes<RouteAttribute>(inherit: false)
                    .FirstOrDefault(route => !route.Template.Contains('{'))
                    ?.Template
                : null
        );

    public Dictionary<string, string?> Settings =>
        field ??= Merge.ByKey(Levels.Select(level => level.Settings), StringComparer.OrdinalIgnoreCase);

    /// <summary>The levels of the meta, the story and the test, without those that all stories share.</summary>
    public IEnumerable<Annotations> OwnLevels => Levels.Except(_project);

    public ClaimsPrincipal? User => Latest(level => level.User);

    /// <summary>An empty reason lets a test run whose meta or story is skipped.</summary>
    public string? Skip => Latest(level => level.Skip) is { Length: > 0 } reason ? reason : null;

    public Dictionary<string, string> Cookies => field ??= Merge.ByKey(Levels.Select(level => level.Cookies));

    public Dictionary<string, string> Headers =>
        field ??= Merge.ByKey(Levels.Select(level => level.Headers), StringComparer.OrdinalIgnoreCase);

    public string Locale =>
        Cultures.From(Globals.GetValueOrDefault(LocaleGlobal))?.Name is { Length: > 0 } name
            ? name
            : BrowserSettings.Current.DefaultLocale;

    /// <summary>Null leaves the browser's and the server's as they are.</summary>
    public TimeZoneInfo? TimeZone => TimeZones.Of(Globals);

    public Dictionary<string, string> LocalStorage =>
        field ??= Merge.Present(Levels.Select(level => level.LocalStorage));

    public Dictionary<string, string> SessionStorage =>
        field ??= Merge.Present(Levels.Select(level => level.SessionStorage));

    /// <summary>
    /// By the type that they replace. What the project stubs everywhere is still real in its own stories.
    /// </summary>
    public Dictionary<Type, StoryStub> Stubs =>
        field ??= _project
            .SelectMany(level => level.Stubs)
            .Where(stub => stub.Component != ComponentType)
            .Concat(OwnLevels.SelectMany(level => level.Stubs))
            .GroupBy(stub => stub.Component, (_, stubs) => stubs.Last())
            .Where(stub => stub.Fake != stub.Component)
            .ToDictionary(stub => stub.Component);

    public string Layout => Parameters.GetValueOrDefault("layout") as string ?? "padded";

    public bool IgnoresScriptErrors =>
        Parameters.GetValueOrDefault("test") is Dictionary<string, object?> test
        && test.GetValueOrDefault("dangerouslyIgnoreUnhandledErrors") is true;

    public TimeSpan Timeout =>
        Debugger.IsAttached
            ? System.Threading.Timeout.InfiniteTimeSpan
            : Latest(level => level.Timeout) switch
            {
                null => DefaultTimeout,
                { } limit when limit == System.Threading.Timeout.InfiniteTimeSpan || limit > TimeSpan.FromDays(20) =>
                    System.Threading.Timeout.InfiniteTimeSpan,
                { } limit when limit > TimeSpan.Zero => limit,
                var limit => throw new StoryException(
                    $"Timeout is {limit}. Make it positive, or Timeout.InfiniteTimeSpan."
                ),
            };

    public Args CreateArgs()
    {
        var args = _story.CreateArgs();
        foreach (var (name, value) in Levels.SelectMany(level => level.LevelArgs.Snapshot()))
        {
            args[name] = value;
        }

        return args;
    }

    public StoryContext CreateContext(RunParts parts) => _story.CreateContext(parts);

    /// <summary>Whether only the project sets this arg, for all components alike.</summary>
    public bool IsProjectArg(string name) => LevelOf(name) is { } level && _project.Contains(level);

    public bool IsMetaArg(string name) => LevelOf(name) == _story.Meta;

    public static IEnumerable<KeyValuePair<string, object?>> GlobalsOf(Annotations level) =>
        level
            .Globals.Concat(level.Culture is { } culture ? [new(LocaleGlobal, culture)] : [])
            .Concat(level.TimeZone is { } zone ? [new(TimeZoneGlobal, zone)] : [])
            .Concat(level.Viewport is { } viewport ? [new(ViewportGlobal, viewport)] : []);

    private static StoryEntry EntryFor(IStory story, string name) =>
        new()
        {
            Id = $"storygen--{FileNames.From(name)}",
            Title = "StoryGen",
            Name = name,
            DisplayName = name,
            ExportName = name,
            ImportPath = ".",
            Line = 1,
            Tags = [],
            Binding = new(() => story),
        };

    private Annotations? LevelOf(string arg) =>
        Levels.LastOrDefault(level => level.LevelArgs.Snapshot().ContainsKey(arg));

    private T? Latest<T>(Func<Annotations, T?> read) => Levels.Select(read).LastOrDefault(value => value is not null);
}
