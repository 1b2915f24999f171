using System.ComponentModel;

namespace StoryGen.Tooling;

/// <summary>For tools: how to watch a run. What the callbacks do to the page is no part of the run.</summary>
[Experimental(StoryWorkspace.DiagnosticId)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ObservedRunOptions
{
    /// <summary>A last level of annotations.</summary>
    public Preview? Overrides { get; init; }

    /// <summary>In place of the story's limit for the whole run. Each action and assertion keeps its own.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>Where attachments are written.</summary>
    public string? ResultsDirectory { get; init; }

    /// <summary>
    /// Called in the run's own flow when a step starts or ends. It must return at once, and read the steps later.
    /// </summary>
    public Action? Changed { get; init; }

    /// <summary>Awaited before each action and assertion, with its position among them, from 0.</summary>
    public Func<IPage, int, Task>? BeforeStep { get; init; }

    /// <summary>
    /// Awaited when play and the test's body have ended, well or not, and the story is still mounted.
    /// </summary>
    public Func<IPage, Task>? AfterPlay { get; init; }
}
