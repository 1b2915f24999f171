using Microsoft.Extensions.Configuration;
using StoryGen.Http;
using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>What goes into a run's container. A stage takes the part that it needs.</summary>
/// <param name="instance">The run.</param>
/// <param name="network">Its mocks.</param>
/// <param name="navigation">Its address.</param>
/// <param name="app">The project's app, if it has one.</param>
internal sealed class StoryServices(
    StoryInstance instance,
    MockNetwork network,
    StoryNavigationManager navigation,
    IAppServices? app
)
{
    public ResolvedStory Story => instance.Story;

    public RunJournal Journal => instance.Journal;

    public StoryNavigationManager Navigation => navigation;

    /// <summary>
    /// For a story that is shown alone: the app's, the story's own, then whatever any app has and these lack.
    /// </summary>
    /// <param name="activator">The renderer's own way of making components, which ours must go on using.</param>
    public async Task<IServiceCollection> CollectAsync(ServiceDescriptor? activator = null)
    {
        var (registered, configuration) = app is null ? new([], []) : await app.GetAsync(Story, Journal.Log);
        var services = new ServiceCollection().Add(activator is null ? registered : registered.Prepend(activator));
        services.AddSingleton<IConfiguration>(_ =>
            new ConfigurationManager()
                .AddInMemoryCollection(configuration)
                .AddInMemoryCollection(Story.Settings)
                .Build()
        );
        AddOwn(services);
        DefaultServices.Add(services, Story, Journal, network);
        ParentActivator.Add(services, Story.Parent);
        return instance.Registrations = services;
    }

    /// <summary>For the app's own container, to which nothing is added that the app lacks.</summary>
    public void AddToApp(IServiceCollection services)
    {
        AddOwn(services);
        RunLogger.Add(services, Journal);
        MockedClients.Connect(services, network);
    }

    private void AddOwn(IServiceCollection services)
    {
        foreach (var level in Story.Levels)
        {
            level.Services?.Invoke(services);
        }
    }
}

/// <summary>Gives a story that is shown alone the registrations and the configuration of the user's app.</summary>
internal interface IAppServices
{
    Task<AppBasis> GetAsync(ResolvedStory story, RunLog log);
}

internal sealed record AppBasis(
    IReadOnlyList<ServiceDescriptor> Services,
    IReadOnlyList<KeyValuePair<string, string?>> Configuration
);
