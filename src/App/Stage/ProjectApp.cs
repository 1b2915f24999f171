using StoryGen.Http;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stages;
using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>How the core gets at the user's app.</summary>
internal sealed class AppLoader : IAppLoader
{
    public IProjectApp Load(StoryApp app, Assembly stories, IReadOnlyList<Preview> previews) =>
        new ProjectApp(AppProject.Find(app.Anchor, stories), app.StartsHostedServices, previews);
}

/// <summary>What a project's stories take from its app.</summary>
internal sealed class ProjectApp(AppProject project, bool startsHostedServices, IReadOnlyList<Preview> previews)
    : IProjectApp
{
    private readonly AppSource _source = new(
        project,
        previews.Select(preview => preview.Http).OfType<Action<MockHttpMessageHandler>>()
    );

    public AppProject Project => project;

    public async Task<PageTags> GetPageTagsAsync() =>
        (
            await _source.SnapshotAsync(
                Merge.ByKey(previews.Select(preview => preview.Settings), StringComparer.OrdinalIgnoreCase)
            )
        )
            .Document
            .Tags;

    public IStageProvider CreateStageProvider(StoryHost host) =>
        new AppStageProvider(host, new(project, startsHostedServices));

    public async Task<AppBasis> GetAsync(ResolvedStory story, RunLog log)
    {
        var (app, page) = (await _source.SnapshotAsync(story.Settings), story.ComponentType);
        var isStaticInApp =
            !page.IsDefined(typeof(RenderModeAttribute))
            && (app.Document.RoutesStatically || page.IsDefined(typeof(ExcludeFromInteractiveRoutingAttribute)));
        if (
            story.Mode == StoryMode.Interactive
            && isStaticInApp
            && page.IsDefined(typeof(RouteAttribute), inherit: false)
        )
        {
            log.Output.Enqueue(
                $"{TypeNames.Of(page)} is interactive in this story, but the app renders it statically, where its "
                    + "event handlers never run. Set InApp = true to test it as it is served."
            );
        }

        return new(app.Services, app.Configuration);
    }
}
