using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>Makes a stand-in for each stubbed component, and leaves the others to the activator that was there.</summary>
internal sealed class StubActivator(IComponentActivator others, Dictionary<Type, StoryStub> stubs, RunStubs run) : IComponentActivator
{
    public static void Add(IServiceCollection services, ResolvedStory story)
    {
        if (story.Stubs.Count == 0)
        {
            return;
        }

        foreach (var stub in story.Stubs.Values)
        {
            StubRules.Check(stub, story.ComponentType);
        }

        var run = new RunStubs();
        services.AddSingleton(run).TryAddScoped<IComponentActivator, Plain>();
        Decoration.Add<IComponentActivator>(services, others => new StubActivator(others, story.Stubs, run));
    }

    public IComponent CreateInstance(Type componentType) => stubs.GetValueOrDefault(componentType) switch
    {
        null => others.CreateInstance(componentType),
        { Subclass: { } fake } => others.CreateInstance(fake),
        var stub => new StandIn(stub, run),
    };

    private sealed class Plain(IServiceProvider scope) : IComponentActivator
    {
        public IComponent CreateInstance(Type componentType) => (IComponent)ActivatorUtilities.CreateInstance(scope.GetService<ComponentServices>()?.Invoke() ?? scope, componentType);
    }
}

/// <summary>Gives what components resolve from, on a stage where that is more than the run's container.</summary>
internal delegate IServiceProvider ComponentServices();
