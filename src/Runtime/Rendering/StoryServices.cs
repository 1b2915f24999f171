using Microsoft.Extensions.Configuration;
using StoryGen.Http;
using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>What goes into a run's container. A stage takes the part that it needs.</summary>
/// <param name="story">Whose levels.</param>
/// <param name="journal">Of the run.</param>
/// <param name="network">Its mocks.</param>
/// <param name="navigation">Its address.</param>
/// <param name="ofApp">Gives the registrations and the configuration of the project's app, if it has one.</param>
internal sealed class StoryServices(ResolvedStory story, RunJournal journal, MockNetwork network, StoryNavigationManager navigation, Func<Task<AppBasis>> ofApp)
{
    public ResolvedStory Story => story;

    public RunJournal Journal => journal;

    public StoryNavigationManager Navigation => navigation;

    /// <summary>For a story that is shown alone: the app's, the story's own, then whatever any app has and these lack.</summary>
    /// <param name="activator">The renderer's own way of making components, which ours must go on using.</param>
    public async Task<IServiceCollection> CollectAsync(ServiceDescriptor? activator = null)
    {
        var (registered, configuration) = await ofApp();
        var services = new ServiceCollection().Add(activator is null ? registered : registered.Prepend(activator));
        services.AddSingleton<IConfiguration>(_ => new ConfigurationManager().AddInMemoryCollection(configuration).AddInMemoryCollection(story.Settings).Build());
        AddOwn(services);
        DefaultServices.Add(services, story, journal, network);
        ParentActivator.Add(services, story.Parent);
        FailureHints.Watch(journal.Errors.Hints, story, services);
        return services;
    }

    /// <summary>For the app's own container, to which nothing is added that the app lacks.</summary>
    public void AddToApp(IServiceCollection services)
    {
        AddOwn(services);
        RunLogger.Add(services, journal);
        MockedClients.Connect(services, network);
    }

    private void AddOwn(IServiceCollection services)
    {
        foreach (var level in story.Levels)
        {
            level.Services?.Invoke(services);
        }
    }
}

internal sealed record AppBasis(IReadOnlyList<ServiceDescriptor> Services, IReadOnlyList<KeyValuePair<string, string?>> Configuration);
