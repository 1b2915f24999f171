using System.Security.Claims;

namespace StoryGen;

/// <summary>What every level can set. Levels merge in the order project, meta, story, group, test.</summary>
public abstract class Annotations
{
    private protected Annotations() { }

    /// <summary>
    /// Constant labels, which become test categories. <c>!x</c> removes <c>x</c>; <c>!test</c> leaves the test out.
    /// </summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>Describes args by name. Levels merge property by property.</summary>
    public Dictionary<string, ArgType> ArgTypes { get; init; } = [];

    /// <summary>Settings for decorators and addons. Dictionaries and anonymous objects merge deeply.</summary>
    public Dictionary<string, object?> Parameters { get; init; } = [];

    /// <summary>
    /// Values such as a theme, merged by key. <c>locale</c>, <c>timeZone</c> and <c>viewport</c> set the culture, the
    /// time zone and the viewport.
    /// </summary>
    public Dictionary<string, object?> Globals { get; init; } = [];

    /// <summary>Named sets of globals, each run as one more test. Null removes an inherited mode.</summary>
    public Dictionary<string, Dictionary<string, object?>?> Modes { get; init; } = [];

    /// <summary>
    /// False leaves rendering to <see cref="StoryContext.MountAsync"/>, so that play can arrange first.
    /// </summary>
    public bool? AutoMount { get; init; }

    /// <summary>Fills the run's own container. A later level wins.</summary>
    public Action<IServiceCollection>? Services { get; init; }

    /// <summary>Answers <see cref="HttpClient"/> and the browser's <c>fetch</c>. A later level wins.</summary>
    public Action<MockHttpMessageHandler>? Http { get; init; }

    /// <summary>
    /// Components to replace wherever they are rendered, each from <c>Stub</c>. For one type, a later level wins.
    /// </summary>
    public IReadOnlyList<StoryStub> Stubs { get; init; } = [];

    /// <summary>The address that the story sees, such as <c>/orders?page=2</c>.</summary>
    public string? Route { get; init; }

    /// <summary>The signed-in user. An empty principal signs an inherited user out.</summary>
    public ClaimsPrincipal? User { get; init; }

    /// <summary>The size of the browser's window.</summary>
    public Viewport? Viewport { get; init; }

    /// <summary>The culture of the server and the locale of the browser, such as <c>de-DE</c>.</summary>
    public string? Culture { get; init; }

    /// <summary>
    /// The zone of the browser and of the system's <see cref="TimeProvider"/>, such as <c>Pacific/Auckland</c>.
    /// <see cref="DateTime.Now"/> does not change.
    /// </summary>
    public string? TimeZone { get; init; }

    /// <summary>
    /// True renders on the server for each request, with an <c>HttpContext</c>, streaming and form posts.
    /// </summary>
    public bool? StaticRendering { get; init; }

    /// <summary>
    /// True has the preview's <c>App</c> serve the page at <see cref="Route"/>, with its middleware, layout and render
    /// modes.
    /// </summary>
    public bool? InApp { get; init; }

    /// <summary>
    /// Configuration values, such as <c>ConnectionStrings:Shop</c>, merged by key. They win over the app's own.
    /// </summary>
    public Dictionary<string, string?> Settings { get; init; } = [];

    /// <summary>Cookies that the browser holds from the start, merged by name.</summary>
    public Dictionary<string, string> Cookies { get; init; } = [];

    /// <summary>
    /// What the browser's <c>localStorage</c> holds at the start, merged by key. Null removes an inherited key.
    /// </summary>
    public Dictionary<string, string?> LocalStorage { get; init; } = [];

    /// <summary>
    /// What the browser's <c>sessionStorage</c> holds at the start, merged by key. Null removes an inherited key.
    /// </summary>
    public Dictionary<string, string?> SessionStorage { get; init; } = [];

    /// <summary>Headers of each statically rendered request, merged by name.</summary>
    public Dictionary<string, string> Headers { get; init; } = [];

    /// <summary>
    /// True makes each of the <see cref="Findings"/> fail the run, unless it is allowed. The last level wins.
    /// </summary>
    public bool? Strict { get; init; }

    /// <summary>The findings that are meant. Those of all levels count.</summary>
    public Findings Allow { get; init; }

    /// <summary>Reports the test as skipped, for this reason.</summary>
    public string? Skip { get; init; }

    /// <summary>How long a run may take. 30 seconds by default, and unlimited under a debugger.</summary>
    public TimeSpan? Timeout { get; init; }

    internal abstract Args LevelArgs { get; }

    internal abstract Hooks Hooks { get; }

    internal virtual Func<StoryContext, Task>? LevelPlay => null;
}

/// <summary>The annotations that receive a run's context.</summary>
/// <typeparam name="TContext">The type of <c>t</c>.</typeparam>
public abstract class Annotations<TContext> : Annotations
    where TContext : StoryContext
{
    private protected Annotations() { }

    /// <summary>Renders in place of the component. The most specific level wins.</summary>
    public Func<TContext, RenderFragment>? Render { get; init; }

    /// <summary>
    /// Markup around the story. The last of a list is outermost, and the project's are outside the meta's.
    /// </summary>
    public IReadOnlyList<Decorator<TContext>> Decorators { get; init; } = [];

    /// <summary>Fill <see cref="StoryContext.Loaded"/> before anything renders, one after another.</summary>
    public IReadOnlyList<Func<TContext, Task>> Loaders { get; init; } = [];

    /// <summary>Runs after the loaders and before the story renders.</summary>
    public Func<TContext, Task>? BeforeEach { get; init; }

    /// <summary>
    /// Runs while the story is still mounted, after a failure too. The most specific level runs first.
    /// </summary>
    public Func<TContext, Task>? AfterEach { get; init; }

    internal override Hooks Hooks =>
        field ??= new(
            Render is { } render ? t => render((TContext)t) : null,
            [
                .. Decorators.Select<Decorator<TContext>, Decorator<StoryContext>>(decorate =>
                    (story, t) => decorate(story, (TContext)t)
                ),
            ],
            [.. Loaders.Select(loader => Untyped(loader)!)],
            Untyped(BeforeEach),
            Untyped(AfterEach)
        )
        {
            RenderMethod = Render?.Method,
        };

    private protected static Func<StoryContext, Task>? Untyped(Func<TContext, Task>? hook) =>
        hook is null ? null : t => hook((TContext)t);
}

/// <summary>Puts markup around a story.</summary>
/// <typeparam name="TContext">The type of <paramref name="t"/>.</typeparam>
/// <param name="story">What to wrap.</param>
/// <param name="t">The run's context.</param>
public delegate RenderFragment Decorator<in TContext>(RenderFragment story, TContext t);

/// <summary>One level's callbacks, with the component's type erased.</summary>
internal sealed record Hooks(
    Func<StoryContext, RenderFragment>? Render,
    IReadOnlyList<Decorator<StoryContext>> Decorators,
    IReadOnlyList<Func<StoryContext, Task>> Loaders,
    Func<StoryContext, Task>? BeforeEach,
    Func<StoryContext, Task>? AfterEach
)
{
    /// <summary>The render as it was written, which leads to its source.</summary>
    public MethodInfo? RenderMethod { get; init; }
}
