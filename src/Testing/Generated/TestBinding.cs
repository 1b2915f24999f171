using System.ComponentModel;

namespace StoryGen.Infrastructure;

/// <summary>For generated code: what the runtime needs from the test framework.</summary>
/// <param name="resultsDirectory">Where attachments are written.</param>
/// <param name="attach">Adds a file to the test's result.</param>
/// <param name="writeLine">Adds a line to the test's output.</param>
/// <param name="skip">Reports the test as skipped, by throwing.</param>
/// <param name="cancellationToken">Cancels the test.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TestBinding(
    string? resultsDirectory,
    Action<string> attach,
    Action<string> writeLine,
    Action<string> skip,
    CancellationToken cancellationToken
)
{
    /// <summary>Shows a warning about the whole run, which a passing test's output would hide.</summary>
    public Action<string>? Warn { internal get; init; }

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    internal string? ResultsDirectory => resultsDirectory;

    internal CancellationToken CancellationToken => cancellationToken;

    internal void Attach(string path) => attach(path);

    internal void WriteLine(string line) => writeLine(line);

    internal void Skip(string reason) => skip(reason);
}
