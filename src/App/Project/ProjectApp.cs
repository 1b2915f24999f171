using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>How the core gets at the user's app.</summary>
internal sealed class AppLoader(IDatabaseSupport databases) : IAppLoader
{
    public IProjectApp Load(StoryApp app, Assembly stories)
    {
        var project = AppProject.Find(app.Anchor, stories) with
        {
            Sandbox = app.Sandbox,
            StartsHostedServices = app.StartsHostedServices,
        };
        return new ProjectApp(project, databases.Find(app.Sandbox));
    }
}

/// <summary>What a project's stories take from its app.</summary>
internal sealed class ProjectApp : IProjectApp
{
    private readonly IProjectDatabases? _databases;
    private readonly FirstStarts _firstStarts;
    private readonly AppStarter _starter;

    public ProjectApp(AppProject project, IProjectDatabases? databases)
    {
        (Project, _databases, _firstStarts) = (project, databases, new(project, databases));
        _starter = new(project, databases, _firstStarts);
    }

    public AppProject Project { get; }

    public bool IsSandboxed => Project.Sandbox is not null;

    public async Task<PageTags> PrepareAsync(ResolvedStory story) =>
        (await _firstStarts.FindAsync(story))?.Document.Tags ?? PageTags.None;

    public IStageProvider CreateStageProvider(StoryHost host) => new AppStageProvider(host, _starter);

    public async Task<IRunServices> BuildAsync(StoryServices wanted, Action<IServiceCollection> addStage)
    {
        var (first, page) = (await _firstStarts.GetAsync(wanted.Story), wanted.Story.ComponentType);
        var isStaticInApp =
            !page.IsDefined(typeof(RenderModeAttribute))
            && (first.Document.RoutesStatically || page.IsDefined(typeof(ExcludeFromInteractiveRoutingAttribute)));
        if (
            wanted.Story.Mode == StoryMode.Interactive
            && isStaticInApp
            && page.IsDefined(typeof(RouteAttribute), inherit: false)
        )
        {
            wanted.Journal.Log.Output.Enqueue(
                $"{TypeNames.Of(page)} is interactive in this story, but the app renders it statically, where its "
                    + "event handlers never run. Set InApp = true to test it as it is served."
            );
        }

        return await _starter.BuildAsync(wanted, first, addStage);
    }

    public async Task<(IServiceCollection Services, IAsyncDisposable? App)> CollectAsync(StoryServices wanted) =>
        await _starter.CollectAsync(wanted, await _firstStarts.GetAsync(wanted.Story));

    public Task? TryServeAsync(HttpContext context) => AppNetwork.TryServeAsync(context);

    public ValueTask DisposeAsync()
    {
        _databases?.Dispose();
        return default;
    }
}
