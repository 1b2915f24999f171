using StoryGen.Running;
using StoryGen.Stories;

namespace StoryGen.Testing;

/// <summary>Gives each run the sources of the advice that follows its errors.</summary>
internal sealed class HintObserver : IRunObserver
{
    public void OnStarting(StoryInstance instance)
    {
        var hints = instance.Journal.Errors.Hints;
        hints.Add(new MissingService());
        hints.Add(new FailureHints(instance));
        hints.Add(new StubCastHints(instance.Story));
    }
}
