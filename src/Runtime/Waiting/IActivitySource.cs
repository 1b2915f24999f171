namespace StoryGen.Waiting;

/// <summary>
/// One place where a page can be busy: its circuit, the server's responses, or the browser's document.
/// </summary>
internal interface IActivitySource
{
    Task<PageActivity> LookAsync();
}

/// <summary>What one look at a source found.</summary>
internal abstract record PageActivity
{
    /// <summary>Nothing to wait for here.</summary>
    public sealed record None : PageActivity;

    /// <summary>Blazor is still sending renders or calls. The next look waits for those.</summary>
    public sealed record Rendering : PageActivity;

    /// <summary>Another page is on its way or has come, so every source has to be looked at again.</summary>
    public sealed record Navigating : PageActivity;

    /// <summary>Nothing is being rendered, but this work has not ended. It may be empty.</summary>
    public sealed record Quiet(IEnumerable<PendingWork> Unfinished, ComponentActivity Code) : PageActivity;
}
