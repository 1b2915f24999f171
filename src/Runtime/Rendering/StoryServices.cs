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

    public MockNetwork Network => network;

    public StoryNavigationManager Navigation => navigation;

    /// <summary>
    /// For a story that is shown alone: the app's services, the story's own, then whatever any app has and these lack.
    /// </summary>
    public async Task<IRunServices> BuildAsync(Action<IServiceCollection> addStage)
    {
        if (app is not null)
        {
            return await app.BuildAsync(this, addStage);
        }

        var services = Complete(WithSettingsOnly());
        addStage(services);
        var container = services.BuildServiceProvider();
        return new RunServices(container, container);
    }

    /// <summary>The same registrations, for another renderer's container.</summary>
    /// <param name="activator">The renderer's own way of making components, which ours must go on using.</param>
    public async Task<(IServiceCollection Services, IAsyncDisposable? App)> CollectAsync(ServiceDescriptor? activator)
    {
        var (services, owner) = app is null ? (WithSettingsOnly(), null) : await app.CollectAsync(this);
        if (activator is not null)
        {
            services.Insert(0, activator);
        }

        return (Complete(services), owner);
    }

    public void AddOwn(IServiceCollection services)
    {
        foreach (var level in Story.Levels)
        {
            level.Services?.Invoke(services);
        }
    }

    public void AddDefaults(IServiceCollection services)
    {
        DefaultServices.Add(services, Story, Journal, network);
        ParentActivator.Add(services, Story.Parent);
        instance.Registrations = new ServiceCollection().Add(services);
    }

    private IServiceCollection WithSettingsOnly() =>
        new ServiceCollection().AddSingleton<IConfiguration>(_ =>
            new ConfigurationManager().AddInMemoryCollection(Story.Settings).Build()
        );

    private IServiceCollection Complete(IServiceCollection services)
    {
        AddOwn(services);
        AddDefaults(services);
        return services;
    }
}

/// <summary>Gives a story that is shown alone the services of the user's app.</summary>
internal interface IAppServices
{
    /// <summary>The app's own container, with what the story and then its stage add.</summary>
    Task<IRunServices> BuildAsync(StoryServices wanted, Action<IServiceCollection> addStage);

    /// <summary>Only the app's registrations, and what has to be disposed when the run ends.</summary>
    Task<(IServiceCollection Services, IAsyncDisposable? App)> CollectAsync(StoryServices wanted);
}
