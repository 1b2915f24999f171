using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>
/// Makes a stand-in for each stubbed component, and leaves the others to the activator that was there.
/// </summary>
internal sealed class StubActivator(IComponentActivator others, Dictionary<Type, StoryStub> stubs, RunStubs run)
    : IComponentActivator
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
        PlainActivator.Decorate(services.AddSingleton(run), others => new StubActivator(others, story.Stubs, run));
    }

    public IComponent CreateInstance(Type componentType) =>
        stubs.GetValueOrDefault(componentType) switch
        {
            null => others.CreateInstance(componentType),
            { Subclass: { } fake } => others.CreateInstance(fake),
            var stub => new StandIn(stub, run),
        };
}
