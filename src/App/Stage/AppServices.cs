using StoryGen.Rendering;
using StoryGen.Stories;

namespace StoryGen.Apps;

/// <summary>The app's own container, started anew for one run.</summary>
internal sealed class AppServices(RunningApp app) : IRunServices
{
    private readonly AsyncServiceScope _scope = app.Services.CreateAsyncScope();

    public RunningApp App => app;

    public IServiceProvider Provider => _scope.ServiceProvider;

    public async ValueTask DisposeAsync()
    {
        await using (app)
        {
            await _scope.DisposeAsync();
        }
    }
}

/// <summary>Starts the app for a story, or says why the story cannot be shown there.</summary>
internal sealed class AppStarter(AppProject project, bool startsHostedServices)
{
    public AppProject Project => project;

    public async Task<AppServices> StartAsync(StoryServices wanted, Uri origin, Action<IServiceCollection> addStage)
    {
        Refuse(wanted.Story);
        return new(await RunningApp.StartAsync(project, origin, wanted.Story.Settings, services =>
            {
                // Before the story's own, which are meant.
                if (!startsHostedServices)
                {
                    RunningApp.RemoveHostedServices(services);
                }

                wanted.AddToApp(services);
                AppUser.Add(services, wanted.Story.User);
                StubActivator.Add(services, wanted.Story);
                if (wanted.Story.TimeZone is { } zone)
                {
                    ZonedClock.Replace(services, zone);
                }

                addStage(services);
            }));
    }

    private void Refuse(ResolvedStory story)
    {
        var arg = story
            .OwnLevels.SelectMany(level => level.LevelArgs.Snapshot().Keys)
            .FirstOrDefault(name => story.ArgTypes.GetValueOrDefault(name)?.Custom != true);
        if (
            (
                arg is null
                    ? story.OwnLevels.Any(level => level.Hooks.Render is not null)
                        ? "Render"
                        : null
                    : $"The arg {arg}"
            ) is
            { } unreachable
        )
        {
            throw new StoryException(
                $"{unreachable} cannot reach a page that the app renders itself. "
                    + "Remove it and use Route or Services, or set InApp to false."
            );
        }

        var inBrowser =
            !project.IsStandalone ? null
            : story.OwnLevels.Any(level => level.Services is not null) ? nameof(Annotations.Services)
            : story.OwnLevels.Any(level => level.Settings.Count > 0) ? nameof(Annotations.Settings)
            : story.Stubs.Count > 0 ? nameof(Annotations.Stubs)
            : story.User is not null ? nameof(Annotations.User)
            : null;
        if (inBrowser is not null)
        {
            throw new StoryException(
                $"{inBrowser} cannot reach {project.Name}, whose code all runs in WebAssembly. "
                    + "Answer its requests with Http, appsettings.json included, or set InApp to false."
            );
        }
    }
}
