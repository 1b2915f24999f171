using System.ComponentModel;

namespace StoryGen.Tooling;

/// <summary>For tools: shows one story at a time, without its play, in a browser that a person drives.</summary>
[Experimental(StoryWorkspace.DiagnosticId)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LiveCanvas : IDisposable
{
    private readonly StoryWorkspace _workspace;
    private readonly Uri? _home;
    private volatile LiveRun? _run;

    internal LiveCanvas(StoryWorkspace workspace, Uri? home) => (_workspace, _home) = (workspace, home);

    /// <summary>Raised on any thread when a property has changed. A handler must return at once.</summary>
    public event Action? Changed;

    /// <summary>
    /// What the browser should have open. It stays the same from story to story, as long as the page can be reset.
    /// </summary>
    public Uri? Address { get; private set; }

    /// <summary>Whether the story has been rendered.</summary>
    public bool IsShown => _run?.IsShown ?? false;

    /// <summary>The story's args as they are now.</summary>
    public IReadOnlyDictionary<string, object?>? Args => _run?.Instance?.Args.AsDictionary();

    /// <summary>The story's latest spy calls, navigations and requests.</summary>
    public IReadOnlyList<LoggedStep> Steps => LoggedStep.Of(_run?.Instance?.Journal.Log.Steps.ToArray() ?? []);

    /// <summary>How many steps came before those in <see cref="Steps"/>.</summary>
    public int EarlierSteps => _run?.Instance?.Journal.Log.Steps.Dropped ?? 0;

    /// <summary>What has gone wrong with the story, in order.</summary>
    public IReadOnlyList<Exception> Errors => _run?.Errors ?? [];

    /// <inheritdoc cref="ObservedRun.Findings"/>
    public IReadOnlyList<string> Findings =>
        [.. _run?.Notes ?? [], .. _run?.Instance?.Journal.Findings.All.Select(finding => finding.ToString()) ?? []];

    /// <summary>Ends the story that is shown, and starts this one.</summary>
    /// <param name="entry">What to show.</param>
    /// <param name="overrides">A last level of annotations.</param>
    /// <param name="reload">Whether to load the page again, even if it could be reset.</param>
    public void Show(StoryEntry entry, Preview? overrides, bool reload)
    {
        var previous = _run?.LeaveAsync(keepPage: !reload) ?? Task.FromResult<LivePage?>(null);
        _run = new(_workspace, _home, OnChanged);
        _run.Start(entry, overrides, previous);
    }

    /// <summary>
    /// Changes an arg of the story that is shown, as a parent would. False if the story has to be shown again for that.
    /// </summary>
    public bool TrySetArg(string name, object? value) => _run?.TrySetArg(name, value) ?? false;

    /// <summary>Ends the story that is shown.</summary>
    public void Dispose() => _ = _run?.LeaveAsync(keepPage: false);

    private void OnChanged()
    {
        Address = _run?.Address ?? Address;
        Changed?.Invoke();
    }
}
