namespace StoryGen;

/// <summary>Annotations for every story of the project. Mark it with <see cref="PreviewAttribute"/>.</summary>
public sealed class Preview : Annotations<StoryContext>
{
    /// <summary>Args for every story. A component receives those that are its parameters.</summary>
    public Args Args { get; init; } = new();

    /// <summary>The app whose services, settings, styles and scripts every story gets.</summary>
    public StoryApp? App { get; init; }

    /// <summary>Stylesheets of the page. Scoped CSS is linked without being listed.</summary>
    public IReadOnlyList<string> Stylesheets { get; init; } = [];

    /// <summary>Scripts of the page, loaded in order before Blazor starts.</summary>
    public IReadOnlyList<string> Scripts { get; init; } = [];

    /// <summary>Scripts of the page that are loaded in order after Blazor's own.</summary>
    public IReadOnlyList<string> ScriptsAfterBlazor { get; init; } = [];

    /// <summary>Scripts of the page that are loaded as modules.</summary>
    public IReadOnlyList<string> Modules { get; init; } = [];

    /// <summary>Runs once, before the first story.</summary>
    public Func<Task>? BeforeAll { get; init; }

    /// <summary>Runs once, after the last story.</summary>
    public Func<Task>? AfterAll { get; init; }

    /// <summary>Extensions, whose annotations come before the project's.</summary>
    public IReadOnlyList<IStoryAddon> Addons { get; init; } = [];

    internal override Args LevelArgs => Args;
}

/// <summary>Annotations of a test or a group of tests, and the base of those of metas and stories.</summary>
/// <typeparam name="TComponent">The component under test.</typeparam>
[SuppressMessage("ApiDesign", "RS0022", Justification = "The bases have no protected members to expose.")]
public class TestOptions<TComponent> : Annotations<StoryContext<TComponent>>
    where TComponent : IComponent
{
    /// <summary>The component's parameters, merged by name.</summary>
    public Args<TComponent> Args { get; init; } = new();

    internal override Args LevelArgs => Args;
}

/// <summary>Annotations of a story.</summary>
/// <typeparam name="TComponent">The component under test.</typeparam>
public sealed class StoryOptions<TComponent> : TestOptions<TComponent>
    where TComponent : IComponent
{
    /// <summary>A constant label in place of the one made from the export's name. The id stays the same.</summary>
    public string? Name { get; init; }

    /// <summary>Runs once the story is interactive, and before each of its tests.</summary>
    public Func<StoryContext<TComponent>, Task>? Play { get; init; }

    internal override Func<StoryContext, Task>? LevelPlay => Untyped(Play);
}

/// <summary>Annotations shared by a component's stories.</summary>
/// <typeparam name="TComponent">The component under test.</typeparam>
public sealed class Meta<TComponent> : TestOptions<TComponent>
    where TComponent : IComponent
{
    /// <summary>Runs for each story that has no play of its own.</summary>
    public Func<StoryContext<TComponent>, Task>? Play { get; init; }

    internal override Func<StoryContext, Task>? LevelPlay => Untyped(Play);

    /// <summary>Makes a story: one state of the component.</summary>
    public Story<TComponent> Story(StoryOptions<TComponent>? options = null) => new(this, [options ?? new()], []);
}
