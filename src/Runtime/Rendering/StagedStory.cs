using System.Runtime.ExceptionServices;
using Microsoft.AspNetCore.Components.Rendering;
using StoryGen.Http;
using StoryGen.Stories;

namespace StoryGen.Rendering;

/// <summary>A story as a stage gets it: a fragment, its services, and the page that they expect.</summary>
internal sealed class StagedStory(
    ResolvedStory story,
    RunJournal journal,
    StoryTree tree,
    StoryContext context,
    StoryNavigationManager navigation,
    MockNetwork network
)
{
    public RunJournal Journal => journal;

    public IServiceProvider Services => context.Services;

    public StoryNavigationManager Navigation => navigation;

    public MockNetwork Network => network;

    public PageFindings Findings { get; } = new(story.ComponentType, navigation, network.Site, journal);

    public string Locale => story.Locale;

    public string Layout => story.Layout;

    public IReadOnlyDictionary<string, string> Headers => story.Headers;

    public IReadOnlyDictionary<string, string> Cookies => story.Cookies;

    public Dispatcher? Dispatcher => tree.Dispatcher;

    /// <inheritdoc cref="StoryTree.Mount"/>
    public void Render(RenderTreeBuilder builder) => tree.Mount(context)(builder);

    /// <summary>
    /// The same, giving its exceptions to the run. It has a new key, so that nothing of an earlier mount is reused.
    /// </summary>
    public RenderFragment CreateMount() => RunBoundary.Around(Render, journal.Errors, key: new());

    /// <inheritdoc cref="StoryTree.Refresh"/>
    public void Refresh() => tree.Refresh();

    public void OnScriptError(string message, string? stack)
    {
        if (story.IgnoresScriptErrors)
        {
            journal.Log.Console.Add($"uncaught: {message}");
            return;
        }

        var error = new StoryException($"Uncaught JavaScript error: {message}");
        var frames = stack
            ?.Split('\n')
            .Where(frame => frame != message && !frame.Contains("/_storygen/stage.js", StringComparison.Ordinal));
        journal.Errors.Abort(
            frames is null
                ? error
                : ExceptionDispatchInfo.SetRemoteStackTrace(error, string.Join(Environment.NewLine, frames))
        );
    }
}
