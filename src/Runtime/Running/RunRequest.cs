using StoryGen.Stories;

namespace StoryGen.Running;

/// <summary>What to run, where, and who watches.</summary>
internal sealed record RunRequest(ResolvedStory Story)
{
    /// <summary>Null takes a page from the session's pool.</summary>
    public IStageSource? Stages { get; init; }

    public IReadOnlyList<IRunObserver> Observers { get; init; } = [];

    /// <summary>Where attachments are written.</summary>
    public string? ResultsDirectory { get; init; }

    /// <summary>In place of the story's own.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <inheritdoc cref="RunJournal.Clock"/>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <inheritdoc cref="StoryContext.IsPortable"/>
    public bool IsPortable { get; init; }

    /// <summary>Whether work that throws after the run has ended is a problem of the session.</summary>
    public bool ReportsLateErrors { get; init; } = true;

    public CancellationToken CancellationToken { get; init; }
}

/// <summary>Follows runs from outside, as the report, the summary of costs and the workbench do.</summary>
internal interface IRunObserver
{
    /// <summary>Called in the flow that starts the run, before anything has happened.</summary>
    void OnStarting(StoryInstance instance) { }

    void OnEnded(RunResult result) { }
}
