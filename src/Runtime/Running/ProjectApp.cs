using StoryGen.Apps;
using StoryGen.Rendering;
using StoryGen.Server;
using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>What a project's stories take from its app. Without one they take nothing.</summary>
internal sealed class ProjectApp
{
    private readonly AppSource? _source;
    private readonly IReadOnlyList<Preview> _previews;

    public ProjectApp(Assembly stories, IReadOnlyList<Preview> previews)
    {
        var app = previews.Select(preview => preview.App).LastOrDefault(found => found is not null);
        (_previews, StartsHostedServices) = (previews, app?.StartsHostedServices ?? false);
        _source = app is null ? null : new(AppProject.Find(app.Anchor, stories), previews.Select(preview => preview.Http).OfType<Action<MockHttpMessageHandler>>());
    }

    public AppProject? Project => _source?.Project;

    public bool StartsHostedServices { get; }

    public async Task<PageNeeds> PageNeedsAsync()
    {
        var settings = Merge.ByKey(_previews.Select(preview => preview.Settings), StringComparer.OrdinalIgnoreCase);
        var tags = _source is null ? PageTags.None : (await _source.SnapshotAsync(settings)).Document.Tags;
        return new(tags, All(preview => preview.Stylesheets), All(preview => preview.Scripts), All(preview => preview.ScriptsAfterBlazor), All(preview => preview.Modules));

        string[] All(Func<Preview, IEnumerable<string>> list) => [.. _previews.SelectMany(list)];
    }

    public async Task<AppBasis> BasisAsync(ResolvedStory story, RunLog log)
    {
        if (_source is null)
        {
            return new([], []);
        }

        var (app, page) = (await _source.SnapshotAsync(story.Settings), story.ComponentType);
        var isStaticInApp = !page.IsDefined(typeof(RenderModeAttribute)) && (app.Document.RoutesStatically || page.IsDefined(typeof(ExcludeFromInteractiveRoutingAttribute)));
        if (!story.IsStatic && isStaticInApp && page.IsDefined(typeof(RouteAttribute), inherit: false))
        {
            log.Output.Enqueue($"{TypeNames.Of(page)} is interactive in this story, but the app renders it statically, where its event handlers never run. Set InApp = true to test it as it is served.");
        }

        return new(app.Services, app.Configuration);
    }
}
