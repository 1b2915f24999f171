using StoryGen.Browser;
using StoryGen.Stages;

namespace StoryGen.Running;

/// <summary>What the other assemblies plug into a session.</summary>
/// <param name="Apps">Finds the app that a preview names.</param>
/// <param name="Browsers">Starts the browser.</param>
/// <param name="Observers">Follow every run, before those of its request.</param>
/// <param name="Addons">Come before the project's own.</param>
internal sealed record SessionParts(
    IAppLoader Apps,
    IBrowserLauncher Browsers,
    IReadOnlyList<IRunObserver> Observers,
    IReadOnlyList<IStoryAddon> Addons
);
