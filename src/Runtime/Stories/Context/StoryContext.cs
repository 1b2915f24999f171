using StoryGen.Stories;

namespace StoryGen;

/// <summary>One run of a story, as its loaders, hooks, decorators, play and tests see it.</summary>
public abstract partial class StoryContext
{
    private protected StoryContext(RunParts parts) => Parts = parts;

    /// <summary>The story or test that is running.</summary>
    public StoryEntry Entry => Instance.Story.Entry;

    /// <summary>The <c>[Stories]</c> class that it belongs to.</summary>
    public Type StoriesType => Instance.Story.StoriesType;

    /// <summary>The folder of the story project, which <see cref="StoryEntry.ImportPath"/> is relative to.</summary>
    public string ProjectDirectory => Instance.ProjectDirectory;

    /// <summary>The element that holds the story and its decorators. With <c>InApp</c> it is the body.</summary>
    public ILocator Canvas => Page.Locator(Parts.Network.Site.Canvas);

    /// <summary>The whole page, for portals, the keyboard and the mouse.</summary>
    public IPage Page
    {
        get
        {
            Journal.ThrowIfEnded();
            return Parts.Stage.Page
                ?? throw new StoryException(
                    "This run has no Playwright page, since the story is only being rendered. "
                        + "In a hook, check t.HasPage first."
                );
        }
    }

    /// <summary>
    /// False when the story is only rendered, by bUnit or in the workbench's canvas. Hooks that use <see cref="Page"/>
    /// should then do nothing.
    /// </summary>
    public bool HasPage => Parts.Stage.Page is not null;

    /// <summary>Whether a hand-written test carries this run on, through <c>PortableStories</c>.</summary>
    public bool IsPortable => Instance.IsPortable;

    /// <summary>The args of all levels, merged. Their spies are this run's.</summary>
    public Args Args => Instance.Args;

    /// <summary>This run's services: the same instances that its components get.</summary>
    public IServiceProvider Services => Parts.Services.Provider;

    /// <summary>Values that loaders, hooks and play pass on to what follows them.</summary>
    public Dictionary<string, object?> Loaded => Instance.Loaded;

    /// <summary>
    /// The globals of all levels, merged. To change one after mounting, use <see cref="UpdateGlobalsAsync"/>.
    /// </summary>
    public Dictionary<string, object?> Globals => Instance.Globals;

    /// <summary>The parameters of all levels, merged. Nested objects are dictionaries.</summary>
    public IReadOnlyDictionary<string, object?> Parameters => Instance.Story.Parameters;

    /// <summary>The arg types of all levels, merged.</summary>
    public IReadOnlyDictionary<string, ArgType> ArgTypes => Instance.Story.ArgTypes;

    /// <summary>
    /// The args as Blazor parameters, for a custom render: <c>&lt;Button @attributes="t.Attributes" /&gt;</c>.
    /// </summary>
    public IReadOnlyDictionary<string, object> Attributes => Parts.Tree.BindArgs()!;

    /// <summary>
    /// Is called with the address of each navigation and link click: from the root within the app, and in full
    /// otherwise.
    /// </summary>
    public Spy Navigations => Instance.Navigations.Addresses;

    /// <summary>
    /// For mocks that are added during the run. They come before those of the <c>Http</c> annotations.
    /// </summary>
    public MockHttpMessageHandler Http => Parts.Network.Latest;

    /// <summary>Cancelled when the run fails, times out or ends.</summary>
    public CancellationToken CancellationToken => Journal.CancellationToken;

    /// <summary>Whether anything has failed so far, for an <c>AfterEach</c> that has nothing to add then.</summary>
    public bool HasFailed => Journal.Errors.Any;

    /// <summary>
    /// Whether the run was given up before the end of play and the test's body. A soft assertion or an <c>AfterEach</c>
    /// that fails does not count.
    /// </summary>
    public bool WasCutShort => Journal.Errors.Aborted.IsCompleted;

    internal RunParts Parts { get; }

    private StoryInstance Instance => Parts.Instance;

    private RunJournal Journal => Instance.Journal;

    /// <summary>
    /// What each level has set for one parameter, project first, for values that an addon merges by rules of its own.
    /// </summary>
    public IReadOnlyList<object?> GetParameterLevels(string name) =>
        [
            .. Instance
                .Story.Levels.Where(level => level.Parameters.ContainsKey(name))
                .Select(level => level.Parameters[name]),
        ];

    /// <summary>Groups actions and assertions under a name, which a failure shows.</summary>
    public Task StepAsync(string name, Func<Task> body) => Journal.Log.RunAsync(StepKind.Step, () => name, body);

    /// <summary>
    /// Renders the story, and waits until it is interactive. Called again, it starts a new instance with the same
    /// services.
    /// </summary>
    public async Task MountAsync()
    {
        await Parts.Stage.MountAsync();
        await Parts.Stage.SettleAsync(WaitFor.Events);
    }

    /// <summary>
    /// Waits for the events already sent, their renders, and the handlers and lifecycle methods that are under way and
    /// not held.
    /// </summary>
    public Task SettleAsync() => Parts.Stage.SettleAsync(WaitFor.AllWork);

    /// <summary>
    /// A task that the test ends when it likes, for a loading state. What awaits it is not waited for. It is cancelled
    /// at the end of the run.
    /// </summary>
    /// <typeparam name="TResult">The task's result.</typeparam>
    public TaskCompletionSource<TResult> Hold<TResult>()
    {
        var source = Journal.Holds.Declare<TResult>();
        OnCleanup(() => source.TrySetCanceled());
        return source;
    }

    /// <summary>Changes args and renders again, as a parent would. Also for a render or a decorator.</summary>
    public Task UpdateArgsAsync(Action<Args> update) => UpdateAsync(() => Instance.Args.Snapshot(), () => update(Args));

    /// <summary>
    /// Changes globals and renders again. The browser keeps the locale that it started with, and the time zone cannot
    /// change.
    /// </summary>
    public Task UpdateGlobalsAsync(Action<Dictionary<string, object?>> update) =>
        UpdateAsync(() => [.. Globals], () => update(Globals));

    /// <summary>Runs another story's play, or its meta's, on this run.</summary>
    public Task PlayAsync(IStory story)
    {
        var play = story
            .Levels.Prepend(story.Meta)
            .Select(level => level.LevelPlay)
            .LastOrDefault(found => found is not null)
            ?? throw new StoryException(
                "t.PlayAsync was given a story that has no play. Give it one, or remove the call."
            );
        return play(story.ComponentType == Instance.Story.ComponentType ? this : story.CreateContext(Parts));
    }

    /// <summary>
    /// Registers work for the end of the run, after the story is unmounted. The newest runs first, after a failure too.
    /// </summary>
    public void OnCleanup(Action cleanup) =>
        OnCleanup(() =>
        {
            cleanup();
            return Task.CompletedTask;
        });

    /// <inheritdoc cref="OnCleanup(Action)"/>
    public void OnCleanup(Func<Task> cleanup) => Instance.Cleanups.Push(cleanup);

    /// <summary>Adds a file to the test's result, and returns its path.</summary>
    /// <param name="name">Any text. End it with the file's extension.</param>
    /// <param name="content">What the file holds.</param>
    public Task<string> AttachAsync(string name, ReadOnlyMemory<byte> content) =>
        Journal.Attachments.AddAsync(name, content);

    /// <summary>Adds a line to the test's output.</summary>
    public void WriteLine(string line) => Journal.Log.Output.Enqueue(line);

    private async Task UpdateAsync(Func<IEnumerable<KeyValuePair<string, object?>>> read, Action update)
    {
        Journal.ThrowIfEnded();
        var before = read();
        update();
        Instance.BindSpies();

        // A decorator that sets the same value at each render would otherwise render forever.
        if (ComponentActivity.IsCaller && before.SequenceEqual(read()))
        {
            return;
        }

        if (TimeZones.Of(Globals)?.Id != Instance.Story.TimeZone?.Id)
        {
            throw new StoryException(
                "The time zone cannot change during a run, since a browser's is fixed when it opens. "
                    + "Set TimeZone on a test, or the timeZone global in a mode."
            );
        }

        Journal.Culture = Cultures.Of(Globals);
        await Parts.Stage.RefreshAsync(Instance.Viewport);
    }
}

/// <summary>One run of a story of <typeparamref name="TComponent"/>.</summary>
/// <typeparam name="TComponent">The component under test.</typeparam>
public sealed class StoryContext<TComponent> : StoryContext
    where TComponent : IComponent
{
    internal StoryContext(RunParts parts)
        : base(parts) => Args = base.Args as Args<TComponent> ?? new(base.Args);

    /// <inheritdoc cref="StoryContext.Args"/>
    public new Args<TComponent> Args { get; }

    /// <summary>The mounted component. Call its methods through <see cref="InvokeAsync"/>.</summary>
    public TComponent Component =>
        Parts.Tree.Component is TComponent component
            ? component
            : throw new StoryException(
                "There is no component instance: the story is not mounted yet, or it has a Render of its own, where "
                    + "@ref gives you one."
            );

    /// <summary>Uses the mounted component on Blazor's dispatcher, then waits for the renders.</summary>
    public async Task InvokeAsync(Func<TComponent, Task> use)
    {
        var component = Component;
        await (
            Parts.Tree.Dispatcher ?? throw new StoryException("The story is not mounted, or is statically rendered.")
        ).InvokeAsync(() => use(component));
        await Parts.Stage.SettleAsync(WaitFor.Events);
    }

    /// <inheritdoc cref="StoryContext.UpdateArgsAsync"/>
    public Task UpdateArgsAsync(Action<Args<TComponent>> update) => base.UpdateArgsAsync(_ => update(Args));
}
